// The members of a zip archive that is in memory.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace kappacert {

/// Throws `Invalid` if the archive is damaged, or if its members together exceed the limit on a file.
void for_each_zip_member(std::string_view bytes,
                         const std::function<void(const std::string& name, std::string_view content)>& visit);

}  // namespace kappacert
