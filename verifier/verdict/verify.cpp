// From bytes to a verdict. This file holds the verifier's only path to `verified`.
#include "verdict/verify.hpp"

#include <algorithm>
#include <filesystem>

#include "advice/advice.hpp"
#include "reading/typed_number.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

/// A built-in model, or else the model file of that name.
Rule load_rule(const std::string& name_or_path) {
  if (std::optional<Rule> rule = built_in_rule(name_or_path)) return *rule;
  if (std::error_code ignored; !std::filesystem::exists(name_or_path, ignored))
    throw Invalid(unknown_model(name_or_path));
  try {
    return read_rule(Json::parse(read_file(name_or_path), Json::Comments::allowed));
  } catch (const Invalid& fault) {
    throw Invalid(name_or_path + ": " + fault.what());
  }
}

void require_demanded_model(const Certificate& certificate, const Options& options) {
  if (options.fugacity && !options.model) throw Invalid("--fugacity: needs --model");
  if (!options.model) return;
  Rule demanded = load_rule(*options.model);
  if (options.fugacity) demanded = at_fugacity(demanded, positive_argument("--fugacity", *options.fugacity));
  if (same_rule(certificate.rule, demanded, certificate.block)) return;
  throw Rejected("the certificate is about another model than " + *options.model +
                 (options.fugacity ? " at fugacity " + *options.fugacity : "") + ": " +
                 rule_difference(certificate.rule, demanded, certificate.block));
}

/// A face model has one site for each cell of the lattice, and the claim is for one of the cell's `sites`.
void prove_by(Argument& argument, Claim claim, int sites, Resources& resources, Report& report) {
  if (!claim.lower && !claim.upper) return;
  if (claim.lower) claim.lower = power(*claim.lower, sites);
  if (claim.upper) claim.upper = power(*claim.upper, sites);
  const auto run = [&]<class Method>(Method& proof) {
    prove(Certified<Method>{argument.model, claim, std::move(proof)}, resources, report);
  };
  // A loop of one job, so that every product inside it may use the threads.
  parallel_for(1, resources.threads(), [&](std::size_t, unsigned) { std::visit(run, argument.proof); });
}

std::string logarithm(Ball (*function)(const Ball&), const Rational& bound, Round outward) {
  const long places = std::max(6L, decimal_places(bound));
  return decimal(rational_endpoint(function(Ball(bound, 64 + 4 * places)), outward), places, outward);
}

/// Every number between the bounds starts with these digits.
std::string shared_digits(const Rational& lower, const Rational& upper) {
  const long places = std::max(decimal_places(lower), decimal_places(upper));
  const std::string low = decimal(lower, places, Round::down);
  const std::string high = decimal(upper, places, Round::down);
  if (low.size() != high.size()) return "";
  std::string shared(low.begin(), std::mismatch(low.begin(), low.end(), high.begin()).first);
  if (shared.size() < std::min(low.find('.'), low.size())) return "";
  if (shared.ends_with('.')) shared.pop_back();
  return shared;
}

}  // namespace

Report verify(std::string_view bytes, const Options& options) {
  Report report;
  try {
    report.sha256 = sha256(bytes);
    Certificate certificate = read_certificate(bytes);
    describe_certificate(certificate, report);
    const Claim claim = claim_to_check(certificate, options);
    Resources resources(options);
    const int sites = certificate.rule.lattice.sites();
    prove_by(certificate, certificate.for_upper ? Claim{claim.lower, {}} : claim, sites, resources, report);
    if (certificate.for_upper) prove_by(*certificate.for_upper, {{}, claim.upper}, sites, resources, report);
    describe_bounds(claim, report);
    report.verdict = Verdict::verified;
  } catch (...) {
    describe_failure(std::current_exception(), report);
  }
  return report;
}

Report verify_file(const std::string& path, const Options& options) {
  try {
    return verify(read_file(path), options);
  } catch (...) {
    Report report;
    describe_failure(std::current_exception(), report);
    return report;
  }
}

Claim claim_to_check(const Certificate& certificate, const Options& options) {
  Claim claim = options.lower || options.upper ? Claim() : certificate.claim;
  if (options.lower) claim.lower = positive_argument("--lower", *options.lower);
  if (options.upper) claim.upper = positive_argument("--upper", *options.upper);
  require_valid(claim, certificate.proof);
  require_demanded_model(certificate, options);
  return claim;
}

void describe_certificate(const Certificate& certificate, Report& report) {
  report.model = certificate.model.name();
  report.model_is_built_in = is_built_in(certificate.rule, certificate.block);
  report.method = method_of(certificate.proof);
  if (certificate.for_upper) report.upper_method = method_of(certificate.for_upper->proof);
  if (certificate.version > 1) report.rule = draw_rule(certificate.rule);
}

void describe_bounds(const Claim& claim, Report& report) {
  if (claim.upper) {
    report.upper = decimal(*claim.upper, decimal_places(*claim.upper), Round::up);
    report.capacity_upper = logarithm(log2, *claim.upper, Round::up);
    report.ln_upper = logarithm(log, *claim.upper, Round::up);
  }
  if (claim.lower) {
    report.lower = decimal(*claim.lower, decimal_places(*claim.lower), Round::down);
    report.capacity_lower = logarithm(log2, *claim.lower, Round::down);
    report.ln_lower = logarithm(log, *claim.lower, Round::down);
  }
  if (claim.lower && claim.upper) report.shared_digits = shared_digits(*claim.lower, *claim.upper);
}

void describe_failure(const std::exception_ptr& failure, Report& report) {
  const auto conclude = [&](Verdict verdict, const std::string& message) {
    report.verdict = verdict;
    report.message = message;
  };
  try {
    std::rethrow_exception(failure);
  } catch (const Rejected& reason) {
    conclude(Verdict::rejected, reason.what());
  } catch (const Invalid& reason) {
    conclude(Verdict::invalid, reason.what());
  } catch (const Undecided& reason) {
    conclude(Verdict::undecided, reason.what());
  } catch (const std::bad_alloc&) {
    conclude(Verdict::undecided, "memory ran out; try fewer threads or a larger machine");
    report.ran_out_of_memory = true;
  } catch (const std::exception& fault) {
    conclude(Verdict::undecided, std::string("the run failed: ") + fault.what());
  } catch (...) {
    conclude(Verdict::undecided, "the run failed");
  }
}

}  // namespace kappacert
