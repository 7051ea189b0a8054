#include "common/scans/convexity.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/resources.hpp"

namespace kappacert {
namespace {

constexpr long most_scan_precision = 1L << 14;

/// L ≤ f(x) ≤ U, where f(x) is ln κ at the value e^x.
struct Node {
  Rational value;
  Ball x;
  std::optional<Ball> L, U;
  Bracket density;
};

std::vector<Node> nodes_of(const std::map<Rational, Claim>& claims, const Bracket& limits) {
  long bits = 0;
  for (const auto& [value, claim] : claims) {
    bits = std::max(
        {bits, bit_size(value), bit_size(claim.lower.value_or(1)), bit_size(claim.upper.value_or(1))});
  }
  const long precision = std::min(128 + 2 * bits, most_scan_precision);
  const auto logarithm_of = [&](const std::optional<Rational>& bound) {
    return bound ? std::optional(log(Ball(*bound, precision))) : std::nullopt;
  };
  std::vector<Node> nodes;
  nodes.reserve(claims.size());
  for (const auto& [value, claim] : claims) {
    nodes.push_back(
        {value, log(Ball(value, precision)), logarithm_of(claim.lower), logarithm_of(claim.upper), limits});
  }
  return nodes;
}

/// Lemma 2: a chord's slope is at least the density at or before its left end, and at most that at or after
/// its right end.
void bracket_densities(std::vector<Node>& nodes) {
  for (auto left = nodes.begin(); left != nodes.end(); ++left) {
    for (auto right = left + 1; right != nodes.end(); ++right) {
      const Ball run = right->x - left->x;
      if (right->L && left->U) {
        right->density.lower =
            std::max(right->density.lower, rational_endpoint((*right->L - *left->U) / run, Round::down));
      }
      if (right->U && left->L) {
        left->density.upper =
            std::min(left->density.upper, rational_endpoint((*right->U - *left->L) / run, Round::up));
      }
    }
  }
  for (std::size_t i = 1; i < nodes.size(); ++i)
    nodes[i].density.lower = std::max(nodes[i].density.lower, nodes[i - 1].density.lower);
  for (std::size_t i = nodes.size() - 1; i > 0; --i)
    nodes[i - 1].density.upper = std::min(nodes[i - 1].density.upper, nodes[i].density.upper);
}

/// Lemma 3: f lies above its tangent at each other node, and each other node above the tangent here.
Bracket bracket_ln_kappa(const std::vector<Node>& nodes, const Node& here) {
  std::vector<Rational> lowers;
  std::vector<Rational> uppers;
  for (const Node& there : nodes) {
    const Ball run = &there == &here ? Ball() : here.x - there.x;
    const auto rise = [&](const Rational& slope) { return Ball(slope, here.x.precision()) * run; };
    const bool is_before = there.value < here.value;
    if (there.L) {
      const Rational& slope = is_before ? there.density.lower : there.density.upper;
      lowers.push_back(rational_endpoint(*there.L + rise(slope), Round::down));
    }
    if (there.U) {
      const Rational& slope = is_before ? here.density.upper : here.density.lower;
      uppers.push_back(rational_endpoint(*there.U + rise(slope), Round::up));
    }
  }
  if (lowers.empty()) throw Undecided("no certificate has a lower bound, so kappa may be 0, with no density");
  if (uppers.empty()) throw Undecided("no certificate has an upper bound");
  return {std::ranges::max(lowers), std::ranges::min(uppers)};
}

}  // namespace

void Enclosures::add(const Rational& value, const Claim& claim) {
  Claim& known = claims_[value];
  if (claim.lower) known.lower = std::max(*claim.lower, known.lower.value_or(*claim.lower));
  if (claim.upper) known.upper = std::min(*claim.upper, known.upper.value_or(*claim.upper));
}

Claim Enclosures::at(const Rational& value) const {
  const auto found = claims_.find(value);
  return found == claims_.end() ? Claim() : found->second;
}

std::vector<ScanPoint> Enclosures::consequences(const std::vector<Rational>& values,
                                                const Bracket& limits) const {
  if (values.empty()) return {};
  const Resources default_rounding({});
  std::map<Rational, Claim> claims = claims_;
  for (const Rational& value : values) claims.try_emplace(value);
  std::vector<Node> nodes = nodes_of(claims, limits);
  bracket_densities(nodes);
  std::vector<ScanPoint> points;
  for (const Rational& value : values) {
    const Node& node = *std::ranges::lower_bound(nodes, value, {}, &Node::value);
    points.push_back({value, bracket_ln_kappa(nodes, node), node.density});
    if (points.back().ln_kappa.width() < 0 || points.back().density.width() < 0)
      throw Rejected("the bounds contradict convexity at the value " + value.get_str());
  }
  return points;
}

}  // namespace kappacert
