// The reader of the cone method's checkpoints. Each input gets its right checksum, or none would get past
// that.
#include "methods/cones/cone_run.hpp"

#include "checkpoints/words.hpp"
#include "harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view body) {
    static const Rule rule = built_in_rule("hard-hexagons").value();
    const std::string text =
        checkpoint_text(read_cone_checkpoint(with_checksum(std::string(body)), rule, "job"), "job");
    fuzzing::expect(checkpoint_text(read_cone_checkpoint(text, rule, "job"), "job") == text,
                    "the state is unchanged");
  });
}
