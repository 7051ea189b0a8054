// The reader of checkpoints. Each input gets its right checksum, or none would get past that.
#include "ctm/checkpoint.hpp"

#include "harness.hpp"
#include "model/built_in.hpp"
#include "support/text.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view body) {
    // The job's name chooses the model, with a quarter turn or without.
    const std::string job = body.find("job rwim") == std::string_view::npos ? "hard-squares" : "rwim";
    const Model model = built_in_model(job).value();
    const std::string bytes = body.find("sha256") == std::string_view::npos
                                  ? std::string(body) + "sha256 " + sha256(body) + '\n'
                                  : std::string(body);
    const std::string text = checkpoint_text(read_checkpoint(bytes, model, job), job);
    fuzzing::expect(checkpoint_text(read_checkpoint(text, model, job), job) == text,
                    "the state is unchanged");
  });
}
