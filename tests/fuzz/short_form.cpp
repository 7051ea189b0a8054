// The generator's reader of model files. What it expands must have the mirrors that the proofs need.
#include "harness.hpp"
#include "models/model_file.hpp"
#include "support/failure.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view bytes) {
    const NamedModel named = read_model_file(bytes);
    fuzzing::expect(std::ssize(named.symbols) == named.model.spins(), "each spin has a symbol");
    try {
      require_mirrors(named.model);
    } catch (const Invalid& fault) {
      fuzzing::expect(false, fault.what());
    }
  });
}
