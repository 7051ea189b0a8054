// The reader of model files, and the recoding of what it reads.
#include "certificate/certificate_text.hpp"
#include "common/blocks/blocks.hpp"
#include "harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view bytes) {
    const Subject subject = read_model_file(bytes);
    fuzzing::expect(!draw_rule(subject.rule).empty(), "the rule is drawn");
    // Larger windows would spend the run on their limits.
    const Shape block = rectangular_block(subject.rule);
    if (block.size() * subject.rule.symbols.size() > 9) return;
    const Model model = recode(subject.rule, lean_block(subject.rule)).model;
    for (const auto& [face, weight] : model.faces()) {
      fuzzing::expect(weight > 0 && model.legal().contains({face[2], face[3]}) &&
                          model.across().contains({face[1], face[3]}),
                      "the faces are trimmed");
    }
    const Proved none({}, {}, StoredWitness{"0"});
    const Rule written = read_rule(Json::parse(certificate_text(subject, none, none, {})).at("model"));
    fuzzing::expect(same_rule(subject.rule, written, lean_block(subject.rule)),
                    "a certificate states the same rule");
  });
}
