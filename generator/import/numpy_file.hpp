// Reads NumPy's .npy and .npz files exactly (docs/importing.md, "Files").
#pragma once

#include <functional>
#include <string_view>

#include "import/array.hpp"

namespace kappacert {

/// By content, not by name.
bool is_numpy_file(std::string_view bytes);

/// Throws `Invalid` with the member, the index and the cause.
/// Of several members, those whose names are not `wanted` come back empty, whatever they hold.
std::vector<NamedArray> read_numpy_file(std::string_view bytes,
                                        const std::function<bool(const std::string&)>& wanted);

}  // namespace kappacert
