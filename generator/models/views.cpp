#include "models/views.hpp"

#include <algorithm>

#include "common/blocks/blocks.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// Beyond the first block that works, a model with more faces than this is of no use.
constexpr std::size_t most_useful_faces = 100'000;
constexpr std::size_t largest_unhooked = 4;
constexpr int most_relaxed_reach = 3;
constexpr long most_dead_end_steps = 5'000'000;

std::vector<Shape> blocks_of_tier(const Rule& rule, long tier) {
  if (tier == 1) return {rectangular_block(rule, 0, 1), rectangular_block(rule, 1, 0)};
  if (tier == 2)
    return {rectangular_block(rule, 1, 1), rectangular_block(rule, 0, 2), rectangular_block(rule, 2, 0)};
  std::vector<Shape> blocks;
  const auto add = [&](const Shape& block) {
    if (std::ranges::count(blocks, block) == 0) blocks.push_back(block);
  };
  for (int corner = 0; corner < 4; ++corner) add(lean_block(rule, corner));
  // The leanest blocks often have dead ends, and a large rectangle has many spins. A hook lies between.
  const Shape rectangle = rectangular_block(rule);
  for (int corner = 0; corner < 4 && rectangle.size() > largest_unhooked; corner += 3) {
    for (const WholeSide side : {WholeSide::row, WholeSide::column}) add(lean_block(rule, corner, side));
  }
  add(rectangle);
  return blocks;
}

/// The same for models that differ only in the numbers of their spins, and seldom for others.
std::size_t fingerprint(const Model& model) {
  std::vector<std::size_t> colours;
  for (const Rational& weight : model.site_weights()) colours.push_back(std::hash<double>()(weight.get_d()));
  const auto mixed = [](std::size_t seed, std::size_t value) {
    const std::size_t product = (seed ^ value) * 0x9E3779B97F4A7C15U + 1;
    return product ^ product >> 29U;
  };
  std::size_t total = 0;
  for (int round = 0; round < 4; ++round) {
    std::vector<std::size_t> next(colours.size());
    for (const auto& [face, weight] : model.faces()) {
      std::size_t colour =
          std::hash<double>()(weight.get_d() + weight_of(model.side_weights(), face).get_d() / 3);
      for (const int spin : face) colour = mixed(colour, colours[spin]);
      for (std::size_t corner = 0; corner < face.size(); ++corner)
        next[face.at(corner)] += mixed(colour, corner);
      total += colour;
    }
    colours = next;
  }
  return total;
}

}  // namespace

std::vector<View> views_of(const Rule& rule, long tier) {
  std::vector<View> views;
  std::set<std::size_t> seen;
  std::string fault =
      "the rule is too large: " + limits::exceeded("the count of sites in its block", limits::block_sites);
  for (const Shape& block : blocks_of_tier(rule, tier)) {
    if (std::ssize(block) > limits::block_sites || block.back().row > limits::pattern_side ||
        block.back().column > limits::pattern_side)
      continue;
    try {
      View view{block, 0, recode(rule, block).model};
      const bool is_large = view.model.faces().size() > most_useful_faces;
      if (is_large && (tier > 0 || !views.empty())) continue;
      for (; view.turns < (is_large ? 1 : 4); ++view.turns) {
        if (view.turns > 0) view.model = view.model.turned();
        if (seen.insert(fingerprint(view.model)).second) views.push_back(view);
      }
      if (is_large) break;
    } catch (const Invalid& refusal) {
      fault = refusal.what();
    }
  }
  if (tier == 0 && views.empty()) throw Invalid(fault);
  std::ranges::stable_sort(views, {}, [](const View& view) { return view.model.faces().size(); });
  return views;
}

std::vector<View> relaxed_views_of(const Rule& rule) {
  std::vector<View> views;
  const Site corner = rectangular_block(rule).back();
  for (const long turns : {0, 1}) {
    for (int across = 1; across <= std::min(most_relaxed_reach, turns == 0 ? corner.column : corner.row);
         ++across) {
      Shape narrow = rectangular_block(rule);
      std::erase_if(narrow,
                    [&](const Site& site) { return (turns == 0 ? site.column : site.row) >= across; });
      try {
        // A strip's left side is free, so the long arm of a hook belongs there.
        const Rule rest = relaxed_to(rule, narrow);
        const Shape block =
            turns == 0 ? lean_block(rest, 1, WholeSide::column) : lean_block(rest, 0, WholeSide::row);
        for (const Shape& sites : std::set{block, narrow}) {
          if (std::ssize(sites) > limits::block_sites) continue;
          const Model model = recode(relaxed_to(rule, sites), sites).model;
          views.push_back({sites, turns, turns == 0 ? model : model.turned(), true});
        }
      } catch (const Invalid&) {
        continue;  // A weight above 1 is in the way, or the rest is still too large.
      }
    }
  }
  return views;
}

bool has_dead_end(const Model& model) {
  // A state is a word's last spin, and then the spins that can end a row below that word.
  std::set<Word> seen;
  std::vector<Word> open;
  const auto visit = [&](int spin, Word below) {
    below.insert(below.begin(), spin);
    if (seen.insert(below).second) open.push_back(below);
  };
  for (const auto& [a, b] : model.legal()) visit(a, successors(model.across(), a));
  for (long steps = 0; !open.empty() && steps < most_dead_end_steps;) {
    const Word state = std::move(open.back());
    open.pop_back();
    BySpin<std::set<int>> next;
    const auto end = model.faces().lower_bound({state[0] + 1, 0, 0, 0});
    for (auto face = model.faces().lower_bound({state[0], 0, 0, 0}); face != end; ++face, ++steps) {
      std::set<int>& below = next[face->first[1]];
      if (std::binary_search(state.begin() + 1, state.end(), face->first[2])) below.insert(face->first[3]);
    }
    for (const auto& [spin, below] : next) {
      if (below.empty()) return true;
      visit(spin, {below.begin(), below.end()});
    }
  }
  return false;
}

double count_words(const Model& model, long length) {
  BySpin<double> ending;
  for (const Pair& pair : model.legal()) ending[pair[0]] = 1;
  for (long spins = 1; spins < length; ++spins) {
    const BySpin<double> before = std::exchange(ending, {});
    for (const auto& [a, b] : model.legal()) ending[b] += before.at(a);
  }
  double count = 0;
  for (const auto& [spin, words] : ending) count += words;
  return count;
}

}  // namespace kappacert
