// Puts hints into the text of a certificate, so that nothing else in it is rewritten.
#include <nlohmann/json.hpp>
#include <sstream>

#include "common/certificates/by_method.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// Offsets in the text. The first two are 0 if the proof has no hints.
struct HintPlace {
  std::size_t after_key = 0, after_value = 0, closing_brace = 0;
};

/// Notes how far the parser has read at each of its events. The text is a valid certificate.
HintPlace find_hints(const std::string& text) {
  using Parser = nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t,
                                      long double>;
  using Event = Parser::parse_event_t;
  std::istringstream stream(text);
  HintPlace place;
  std::array<std::string, 3> keys;  // by depth
  std::ignore = Parser::parse(stream, [&](int depth, Event event, const Parser& value) {
    if (depth > 2) return true;
    if (event == Event::key) keys.at(depth) = value.get<std::string>();
    if (keys[1] != "proof") return true;
    const std::size_t read = stream.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in);
    if (depth == 1 && event == Event::object_end) place.closing_brace = read - 1;
    // The parser sees that a number has ended only by the character after it.
    if (depth == 2 && keys[2] == "hints")
      (event == Event::key ? place.after_key : place.after_value) = read - (value.is_number() ? 1 : 0);
    return true;
  });
  return place;
}

}  // namespace

std::string with_hints(std::string_view certificate_bytes) {
  const std::string hints = make_hints(by_method<EnumerationProof>(
      read_certificate(certificate_bytes), "proof.method: only collatz-wielandt uses hints"));
  std::string text = decode_text(certificate_bytes);
  const HintPlace place = find_hints(text);
  if (place.after_key > 0)
    return text.replace(place.after_key, place.after_value - place.after_key, ": " + hints);
  return text.insert(text.find_last_not_of(" \t\r\n", place.closing_brace - 1) + 1,
                     ",\n  \"hints\": " + hints);
}

}  // namespace kappacert
