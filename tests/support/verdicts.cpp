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

Report verify_text(const std::string& text, Engine engine, unsigned threads) {
  Options options;
  options.engine = engine;
  options.threads = threads;
  return verify(text, options);
}

}  // namespace kappacert::testing
