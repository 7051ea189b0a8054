// The reader of scans, and the family that one states. What it accepts must survive writing and reading
// again.
#include "common/scans/scan_file.hpp"
#include "harness.hpp"
#include "support/failure.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace kappacert;
  return fuzzing::feed(data, size, [](std::string_view bytes) {
    const Scan scan = read_scan(bytes);
    const std::string text = scan_text(scan);
    fuzzing::expect(scan_text(read_scan(text)) == text, "the scan is unchanged");
    try {
      ModelFamily(scan.model, scan.parameter).require_monomial_weights(scan.points.front().value);
    } catch (const Rejected&) {
      fuzzing::expect(false, "each weight of a family that is accepted is a constant times a power");
    }
  });
}
