#include "methods/collatz_wielandt/proof.hpp"

#include "methods/collatz_wielandt/enumeration.hpp"

namespace kappacert {

EnumerationProof EnumerationProof::read(const Json& json, const Model& model) {
  json.allow_only({"method", "ring", "circumference", "F", "hints"});
  const Ring ring = read_ring(json, model);
  Sizes sizes;
  return {{ring, read_ring_length(json.at("circumference")),
           read_family(json.at("F"), model.spins(), model.along(ring).legal(), sizes, sizes)},
          json.find("hints")};
}

void prove(const EnumerationCertificate& certificate, Resources& resources, Report& report) {
  const Enumeration enumeration(certificate, resources);
  report.engine = enumeration.engine_name();
  const Tally tally = enumeration.check(certificate.claim.upper.value());
  if (tally.finding.kind != Finding::holds) report.witness = tally.state;
  require_no_failure(tally);
  require_coverage(certificate, tally.orbit_sum);
  report.states = tally.orbit_sum.get_str();
  report.worst_state = tally.state;
}

}  // namespace kappacert
