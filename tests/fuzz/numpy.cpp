// The readers of .npy and .npz files.
#include <numeric>

#include "harness.hpp"
#include "import/numpy_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view bytes) {
    if (!is_numpy_file(bytes)) return;
    for (const auto& [name, array] : read_numpy_file(bytes, [](const auto& key) { return key != "C"; })) {
      if (name == "C") continue;
      const long count = std::reduce(array.shape.begin(), array.shape.end(), 1L, std::multiplies());
      fuzzing::expect(count > 0 && count == std::ssize(array.entries), "the entries fill the shape");
    }
  });
}
