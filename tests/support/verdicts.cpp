#include "support/verdicts.hpp"

#include "support/input_file.hpp"
#include "support/paths.hpp"

namespace kappacert::testing {

std::vector<Engine> engines() {
#ifdef KAPPACERT_FAST_ENGINE
  return {Engine::reference, Engine::fast};
#else
  return {Engine::reference};
#endif
}

Certificate load_certificate(const std::string& relative_path) {
  return read_certificate(read_file(in_repository(relative_path)));
}

namespace {

std::string text_for(const Model& model, const Claim& claim, Witness witness, const Meta& meta) {
  const Proved proved(claim, plain_view(model), std::move(witness));
  return certificate_text(Subject{rule_of(model)}, proved, proved, meta);
}

}  // namespace

std::string certificate_text(const EnumerationCertificate& certificate, const Meta& meta,
                             const std::string& hints) {
  return text_for(certificate.model, certificate.claim, EnumerationWitness{certificate.proof, hints}, meta);
}

std::string certificate_text(const TempleCertificate& certificate, const Meta& meta) {
  return text_for(certificate.model, certificate.claim, certificate.proof, meta);
}

Report verify_text(const std::string& text, Engine engine, unsigned threads) {
  Options options;
  options.engine = engine;
  options.threads = threads;
  return verify(text, options);
}

}  // namespace kappacert::testing
