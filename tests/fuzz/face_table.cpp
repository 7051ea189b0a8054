// The verifier's reader of model files. What it accepts must survive writing and reading again.
#include "model/face_table.hpp"
#include "certificate/certificate_text.hpp"
#include "harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view bytes) {
    const Model model = read_face_table(Json::parse(bytes, Json::Comments::allowed));
    fuzzing::expect(same_weights(model, read_face_table(Json::parse(model_text(model)))),
                    "the model is unchanged");
  });
}
