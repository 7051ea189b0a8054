#include "planning/given_tensors.hpp"

#include <numeric>

#include "common/certificates/claims.hpp"
#include "import/family.hpp"
#include "import/misfit.hpp"
#include "import/readings.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "methods/cones/given_boundary.hpp"
#include "methods/temple/given_matrices.hpp"
#include "models/tables.hpp"
#include "verdict/certificate.hpp"

namespace kappacert {
namespace {

/// Cones are seldom narrower than this many times the misfit, so they need not be tried against less.
constexpr double usual_cone_loss = 30;
constexpr double long_ring_misfit = 1e-4;
/// Enumeration takes F as it is, so it looks for mistakes only where that is quick.
constexpr double most_work_for_doubts = 1e4;

double outcome_width(const Outcome& outcome) {
  const auto& [lower, upper] = outcome.claim;
  return lower && upper ? Rational(*upper - *lower).get_d() : HUGE_VAL;
}

/// Throws `Invalid` unless the corners are all there, and fit F.
void take_corners(const Model& ring, const Tensors& tensors, Phase& phase, const Listener& note) {
  if (tensors.G.empty() && !has_quarter_turn(ring))
    throw Invalid("a quarter turn changes this model, so they need a G beside them");
  if (!tensors.G.empty()) phase.G = complete_family('G', tensors.G, ring.across(), tensors.names, note);
  for (const auto& [pair, F] : phase.F) {
    const int spin = pair[0];
    const long columns = (phase.G.empty() ? phase.F : phase.G).lower_bound({spin, 0})->second.rows;
    const auto found = tensors.C.find(spin);
    if (found == tensors.C.end() || found->second.matrix.rows != F.rows ||
        found->second.matrix.columns != columns)
      throw Invalid("C(" + tensors.names.spins.at(spin) + ") should be " + shape_text({F.rows, columns}));
    phase.C[spin] = found->second.matrix;
  }
}

Outcome by_temple(const Subject& subject, const Tensors& tensors, const Reading& reading,
                  const ProofRequest& request, const Meta& meta, const TensorListeners& listeners) {
  const Model ring = ring_model_of(subject.rule).along(reading.ring());
  GivenPhase given{{}, reading.ring(), request.lengths, reading.misfit < long_ring_misfit};
  given.phase.F = reading.F;
  try {
    Phase whole = given.phase;
    if (!tensors.C.empty() || !tensors.G.empty()) take_corners(ring, tensors, whole, listeners.note);
    given.phase = std::move(whole);
  } catch (const Invalid& fault) {
    listeners.doubt("the corners that were given were set aside: " + std::string(fault.what()));
  }
  TempleResult result = temple_for_given(subject, std::move(given), meta, request.options, listeners.note);
  return {std::move(result.text), result.claim, result.details, result.shortfall};
}

void require_tensors(const Tensors& tensors) {
  if (tensors.F.empty() && tensors.A.empty()) throw Invalid("no F is among the matrices that were given");
}

}  // namespace

Outcome prove_from_tensors(const Subject& subject, const Tensors& tensors, const ProofRequest& request,
                           const Meta& meta, const TensorListeners& listeners) {
  require_consistent(request);
  require_tensors(tensors);
  ProofRequest onward = request;
  onward.ring.reset();
  const bool on_rings = choose_method(subject.rule, onward) == Method::temple;
  const Reading reading = best_reading(subject.rule, tensors, request.ring);
  for (const std::string& line : reading.notes) listeners.note(line);
  for (const std::string& line : reading.doubts) listeners.doubt(line);

  Outcome own = on_rings ? by_temple(subject, tensors, reading, request, meta, listeners) : Outcome();
  std::string start = outcome_width(own) < HUGE_VAL ? own.text : "";
  GivenCones cones;
  const double temple_width = outcome_width(own) / own.claim.lower.value_or(1).get_d();
  if (request.method != Method::temple && !(temple_width < usual_cone_loss * reading.misfit)) {
    cones = cones_for_given(subject.rule, reading.view, reading.F, request.options);
    if (!cones.run && !on_rings) own.shortfall = cones.shortfall;
  }
  if (cones.run) {
    const Part& part = cones.run->best;
    Outcome other = {certificate_text(subject, part, part, meta), part.claim, part.details, ""};
    if (own.text.empty() || outcome_width(other) < outcome_width(own)) {
      listeners.note("the gauge was balanced, and the links and the cones were found from F");
      own = std::move(other);
    }
  }

  const auto& [lower, upper] = own.claim;
  if (request.digits > 0 && !is_within(own.claim, power_of_ten(-request.digits))) {
    listeners.note(lower && upper ? "the matrices alone give bounds " + one_figure(outcome_width(own)) +
                                        " apart, so the generator goes on from them"
                                  : "the matrices alone give no interval, so the generator starts afresh");
    if (on_rings) return prove_rule(subject, onward, start, meta, listeners.note);
    ConeRequest deeper{request.digits, 1, cones.run};
    if (cones.run) deeper.view = reading.view;
    return prove_any_rule(subject, deeper, {}, meta, request.options);
  }
  if (own.text.empty()) {
    throw Rejected("these matrices prove no bound: " + own.shortfall +
                   (reading.doubts.empty() ? "" : "; " + reading.doubts.back()));
  }
  if (!lower || !upper) {
    own.shortfall += (own.shortfall.empty() ? "the matrices are too coarse; " : "; ") +
                     std::string("with --digits the generator also looks for other phases and methods");
  }
  require_verified(own.text, request.options);
  return own;
}

Outcome enumerate_from_tensors(const Rule& rule, const Tensors& tensors, const ProofRequest& request,
                               const Meta& meta, const TensorListeners& listeners) {
  if (request.lengths.m == 0) throw Invalid("--method collatz-wielandt needs --circumference");
  if (request.lengths.m % 2 != 0) throw Invalid("--circumference: must be even");
  if (request.digits > 0) throw Invalid("--digits: is not for an upper bound on a given --circumference");
  require_tensors(tensors);
  EnumerationCertificate draft;
  draft.model = mirrored_table_of(rule);
  draft.claim.upper = request.upper;
  draft.proof.ring = request.ring.value_or(Ring::column);
  draft.proof.circumference = request.lengths.m;
  const std::set<Pair> legal = draft.model.along(draft.proof.ring).legal();
  Word symbols(rule.symbols.size());
  std::iota(symbols.begin(), symbols.end(), 0);
  draft.proof.F =
      complete_family('F', given_half_rows(tensors, legal, symbols), legal, tensors.names, listeners.note);
  if (sampling_work(draft.model.along(draft.proof.ring), draft.proof.F) <= most_work_for_doubts) {
    for (const std::string& line : best_reading(rule, tensors, draft.proof.ring).doubts)
      listeners.doubt(line);
  }
  std::string text = certify_by_enumeration(draft, std::nullopt, meta, request.options, listeners.note);
  // Matrices within the limits for their own files may still exceed those for one certificate.
  const Claim claim = read_certificate(text).claim;
  return {std::move(text), claim, "collatz-wielandt, m = " + std::to_string(request.lengths.m), ""};
}

}  // namespace kappacert
