#include "methods/strips/cells.hpp"

#include <algorithm>

namespace kappacert {
namespace {

/// A remainder: the weight of one factor, as a function of the choices still to come. Constants sort last.
using Remainder = char32_t;
using Remainders = std::u32string;
constexpr Remainder zero = 1U << 30U, one = zero + 1;

/// The meter counts partial rows, so memory is told to it in rows of this size.
constexpr long bytes_of_a_row = 400, metered_work = 1 << 14;

/// Equal lists get equal numbers, from 0 on.
struct Numbering {
  std::unordered_map<Remainders, char32_t> numbers;
  std::vector<const Remainders*> lists;
};

class AutomatonBuilder {
 public:
  AutomatonBuilder(const CellStrip& strip, const Meter& meter)
      : strip_(strip), meter_(meter), starting_(strip.mask.size()) {
    for (const auto& [shape, factor] : strip.factors) {
      for (long cell = 0; cell < std::ssize(strip.mask) / strip.kinds; ++cell)
        add_translation(shape, factor, cell / strip.width, cell % strip.width);
    }
  }

  /// Goes round the mask until each state that was met has its edges. A step counts those that have them.
  Automaton build(long precision) {
    Automaton automaton{std::vector<Automaton::Step>(strip_.mask.size()), {}};
    std::vector<Numbering> states(strip_.mask.size());
    Numbering products;
    number(states[0], {});
    for (std::size_t at = 0; automaton.steps[at].states < states[at].lists.size();) {
      const std::size_t next = (at + 1) % states.size();
      for (auto& [from, edges] = automaton.steps[at]; from < states[at].lists.size(); ++from) {
        for (std::size_t choice = 0; choice < strip_.mask[at].size(); ++choice) {
          const Remainders all = after(*states[at].lists[from] + starting_[at], choice);
          const std::size_t open = std::ranges::lower_bound(all, zero) - all.begin();
          if (all[open] == zero) continue;
          edges.push_back({static_cast<char32_t>(from), number(states[next], all.substr(0, open)),
                           number(products, all.substr(open))});
        }
      }
      at = next;
    }
    for (const Remainders* product : products.lists) {
      Ball& weight = automaton.weights.emplace_back(1, precision);
      for (const Remainder factor : *product) weight = weight * Ball(value(factor), precision);
    }
    return automaton;
  }

 private:
  /// The place `index` of a shape, which is read at `step` unless it is outside the strip.
  struct Place {
    bool is_outside;
    long step;
    std::size_t index;
    const std::set<int>* symbols;
  };
  using Entries = std::vector<const std::pair<const Symbols, Rational>*>;

  /// Puts the shape's top at `row`, and its right end at `column`.
  void add_translation(const Shape& shape, const Factor& factor, long row, long column) {
    row -= std::ranges::min(shape, {}, &Site::row).row;
    column -= std::ranges::max(shape, {}, &Site::column).column;
    const long width = strip_.width;
    std::vector<Place> places;
    for (const Site& site : shape) {
      const long across = site.column + column;
      const long step =
          ((site.row + row) * width + (across % width + width) % width) * strip_.kinds + site.kind;
      places.push_back({across < 0, step, places.size(), &strip_.mask[step % strip_.mask.size()]});
    }
    std::ranges::sort(places, {}, [](const Place& place) { return std::pair(place.is_outside, place.step); });
    Entries entries;
    for (const auto& entry : factor.listed) entries.push_back(&entry);
    starting_[places[0].step % starting_.size()] += remainder(factor, entries, places, 0);
    charge(std::ssize(shape) + std::ssize(entries), 8);
  }

  /// The reduced weight, once the first `depth` places have their symbols. `entries` are those of the factor
  /// that agree with them.
  Remainder remainder(const Factor& factor, const Entries& entries, const std::vector<Place>& places,
                      std::size_t depth) {
    if (entries.empty() || depth == places.size())
      return constant(entries.empty() ? factor.otherwise : entries[0]->second);
    const Place& place = places[depth];
    Remainders cases;
    for (const int symbol : *place.symbols) {
      Entries agreeing;
      std::ranges::copy_if(entries, std::back_inserter(agreeing),
                           [&](const auto* entry) { return entry->first[place.index] == symbol; });
      charge(1 + std::ssize(entries) / 8, 0);
      cases += remainder(factor, agreeing, places, depth + 1);
    }
    if (place.is_outside) {
      const auto [least, most] = std::ranges::minmax(cases, {}, [&](Remainder end) { return value(end); });
      return strip_.side == Round::up ? most : least;
    }
    // A list of one case stands for a place that makes no difference.
    if (cases.find_first_not_of(cases[0]) == Remainders::npos) cases.resize(1);
    if (cases.size() == 1 && cases[0] >= zero) return cases[0];
    Remainder result = number(cases_, cases);
    for (long step = place.step - 1; depth > 0 && step > places[depth - 1].step; --step)
      result = number(cases_, {result});
    return result;
  }

  /// What is left of each when the next place gets its symbol number `choice`. Sorted, and without ones.
  Remainders after(Remainders all, std::size_t choice) {
    charge(1 + std::ssize(all) / 8, 2 * sizeof(Automaton::Edge));
    for (Remainder& rest : all) {
      if (rest < zero) rest = cases_.lists[rest]->at(cases_.lists[rest]->size() == 1 ? 0 : choice);
    }
    std::erase(all, one);
    std::ranges::sort(all);
    return all;
  }

  Remainder constant(const Rational& weight) {
    const auto [entry, is_new] = constants_.try_emplace(weight, zero + values_.size());
    if (is_new) values_.push_back(weight);
    charge(1 + bit_size(weight) / 16, 0);
    return entry->second;
  }

  const Rational& value(Remainder constant) {
    charge(1 + bit_size(values_.at(constant - zero)) / 16, 0);
    return values_[constant - zero];
  }

  char32_t number(Numbering& numbering, const Remainders& list) {
    const auto [entry, is_new] = numbering.numbers.try_emplace(list, numbering.lists.size());
    if (is_new) numbering.lists.push_back(&entry->first);
    charge(1, is_new ? 100 + 4 * std::ssize(list) : 0);
    return entry->second;
  }

  /// The limit on memory also keeps every number below `zero`.
  void charge(long work, long bytes) {
    bytes_ += bytes;
    if ((work_ += work) >= metered_work) meter_(bytes_ / bytes_of_a_row, std::exchange(work_, 0));
  }

  const CellStrip& strip_;
  const Meter& meter_;
  /// For each step, the translations whose first place is read there.
  std::vector<Remainders> starting_;
  /// For a remainder that is not constant: what is left of it after each choice.
  Numbering cases_;
  std::map<Rational, Remainder> constants_ = {{0, zero}, {1, one}};
  std::vector<Rational> values_ = {0, 1};
  long work_ = 0, bytes_ = 0;
};

}  // namespace

Factors transposed(Factors factors) {
  for (auto& [shape, factor] : factors) {
    for (Site& site : shape) std::swap(site.row, site.column);
  }
  return factors;
}

Automaton automaton_of(const CellStrip& strip, long precision, const Meter& meter) {
  return AutomatonBuilder(strip, meter).build(precision);
}

Column advance(const Automaton& automaton, Column y, long periods, const Meter& meter) {
  Column later;
  for (long period = 0; period < periods; ++period) {
    for (auto step = automaton.steps.rbegin(); step != automaton.steps.rend(); ++step) {
      meter(std::ssize(y), static_cast<long>(step->states + step->edges.size()) / 2);
      later.swap(y);
      y.assign(step->states, Ball());
      for (const auto& [from, to, weight] : step->edges)
        y[from].add_product(automaton.weights[weight], later[to]);
    }
  }
  return y;
}

}  // namespace kappacert
