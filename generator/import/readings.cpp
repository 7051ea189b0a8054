#include "import/readings.hpp"

#include <cmath>
#include <iomanip>
#include <sstream>

#include "import/family.hpp"
#include "import/misfit.hpp"
#include "rule/named.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// Below the first misfit nothing else is tried. Above the second, even matrices of size 2 usually do better.
constexpr double good_fit = 1e-5, poor_fit = 3e-3;
/// Another reading, or another model, must fit this many times better.
constexpr double better_reading = 10, better_model = 50;
/// Other models are tried only up to this `sampling_work`, for which they take a second or two.
constexpr double most_rival_work = 1e4;
/// Fugacities are tried up to e to this power, each way.
constexpr double widest_log_fugacity = 7;

struct Arrangement {
  long turns = 0;
  bool reversed = false, transposed = false;
  /// The place of the cell whose symbol indexes A.
  int place = 0;
};

std::string direction_text(const Arrangement& way) {
  constexpr std::array courses = {"left to right", "bottom to top", "right to left", "top to bottom"};
  constexpr std::array sides = {"below a row", "to the right of a column", "above a row",
                                "to the left of a column"};
  return std::string("the half plane ") + sides.at(way.turns) + ", read from " +
         courses.at((way.turns + (way.reversed ? 2 : 0)) % 4);
}

Recoded cells_of(const Rule& rule) {
  if (!why_unfit(rule, single_cell(rule)).empty()) {
    throw Invalid(
        "the rule reaches beyond 2x2 cells, so matrices cannot be indexed by its symbols; give the model as "
        "a "
        "face table on the spins that your matrices use");
  }
  Recoded cells = recode(rule, single_cell(rule));
  if (cells.model.faces().empty()) throw Invalid("the rule allows no large array, so the growth rate is 0");
  return cells;
}

Reading reading_for(const Rule& rule, const Recoded& cells, const Tensors& tensors, const Arrangement& way) {
  Reading reading{{single_cell(rule), way.turns, cells.model}, {}};
  Model& model = reading.view.model;
  for (long turn = 0; turn < way.turns; ++turn) model = model.turned();
  Word symbols;
  for (const Symbols& spin : cells.spins) symbols.push_back(spin.at(way.place));
  std::set<Pair> own_pairs;
  for (const auto& [a, b] : model.legal()) own_pairs.insert(way.reversed ? Pair{b, a} : Pair{a, b});
  ByPair<GivenMatrix> given = given_half_rows(tensors, own_pairs, symbols);
  for (auto& [pair, each] : given) {
    if (way.transposed) each.matrix = transposed(each.matrix);
  }
  const auto note = [&](const std::string& line) { reading.notes.push_back(line); };
  for (auto& [pair, matrix] : complete_family('F', given, own_pairs, tensors.names, note))
    reading.F[way.reversed ? Pair{pair[1], pair[0]} : pair] =
        way.reversed ? transposed(matrix) : std::move(matrix);
  reading.misfit = misfit_of(model, scaled_family(reading.F, 0));
  return reading;
}

std::vector<Arrangement> arrangements(const Rule& rule, const Tensors& tensors, Ring ring) {
  const bool is_column = ring == Ring::column;
  // The edge that leaves a row downwards is the last of its cell, and that to the right the first.
  std::vector<Arrangement> ways = {{is_column ? 1 : 0, is_column, false, is_column ? 0 : rule.kinds() - 1}};
  for (const bool transposed : {false, true}) {
    for (int k = 0; k < 8 * (tensors.A.empty() ? 1 : rule.kinds()); ++k)
      ways.push_back({k / 2 % 4, (k % 2 == 1) != (k / 2 % 4 == 1 || k / 2 % 4 == 2), transposed, k / 8});
  }
  return ways;
}

/// Returns the arrangement with its reading.
std::pair<Arrangement, Reading> search_readings(const Rule& rule, const Tensors& tensors, Ring ring) {
  const Recoded cells = cells_of(rule);
  std::optional<std::pair<Arrangement, Reading>> best;
  std::string first_fault;
  for (const Arrangement& way : arrangements(rule, tensors, ring)) {
    try {
      Reading reading = reading_for(rule, cells, tensors, way);
      if (!best || better_reading * reading.misfit < best->second.misfit) best = {way, std::move(reading)};
      if (best->second.misfit < good_fit) break;
    } catch (const Invalid& fault) {
      if (first_fault.empty()) first_fault = fault.what();
    }
  }
  if (!best) throw Invalid(first_fault);
  return std::move(*best);
}

struct Rival {
  std::string name;
  double misfit = HUGE_VAL;
};

Rival best_built_in(const Tensors& tensors) {
  const std::size_t spins = tensors.names.spins.size();
  Rival best;
  for (const std::string& name :
       std::vector<std::string>{"hard-squares", "non-attacking-kings", "rwim", "hard-hexagons",
                                "widom-rowlinson", "colourings-" + std::to_string(spins)}) {
    const std::optional<Rule> rule = built_in_rule(name);
    // Two colours allow only one word, which anything fits.
    if (!rule || rule->symbols.size() != spins || name == "colourings-2") continue;
    try {
      const double misfit = search_readings(*rule, tensors, Ring::row).second.misfit;
      if (misfit < best.misfit) best = {name, misfit};
    } catch (const Invalid&) {
      continue;  // It needs other matrices than these.
    }
  }
  return best;
}

/// A grid, and then finer ones around the best point.
Rival best_fugacity(const Reading& reading) {
  const Model& model = reading.view.model;
  const ByPair<Precise> F = scaled_family(reading.F, 0);
  double centre = 0;
  double least = reading.misfit;
  for (int round = 0; round < 16; ++round) {
    const int reach = round == 0 ? 7 : 1;
    const double spacing = widest_log_fugacity / 7 / std::pow(2, round);
    const double start = centre;
    for (int k = -reach; k <= reach; ++k) {
      if (k == 0) continue;
      std::vector<Rational> weights = model.site_weights();
      for (std::size_t spin = 1; spin < weights.size(); ++spin)
        weights[spin] *= std::exp(start + k * spacing);
      const double misfit = misfit_of({"", model.faces(), weights, model.side_weights()}, F);
      if (misfit < std::exchange(least, std::min(least, misfit))) centre = start + k * spacing;
    }
  }
  std::ostringstream name;
  name << "this model with its fugacity multiplied by about " << std::setprecision(4) << std::exp(centre);
  return {name.str(), least};
}

void doubt_the_model(const Rule& rule, const Tensors& tensors, Reading& reading) {
  if (reading.misfit < good_fit) return;
  Rival rival;
  const bool has_rivals =
      rule.kinds() == 1 && sampling_work(reading.view.model, reading.F) <= most_rival_work;
  if (has_rivals) rival = best_built_in(tensors);
  if (has_rivals && std::isfinite(reading.misfit) && !(better_model * rival.misfit < reading.misfit))
    rival = best_fugacity(reading);
  const std::string evidence =
      std::isfinite(reading.misfit)
          ? "on sampled words their growth rate varies by " + one_figure(reading.misfit)
          : "they give some legal words no weight";
  if (rival.misfit < poor_fit && better_model * rival.misfit < reading.misfit) {
    reading.doubts.push_back("these matrices seem to belong to another model: " + evidence +
                             ", but only by " + one_figure(rival.misfit) + " for " + rival.name);
  } else if (reading.misfit > poor_fit) {
    reading.doubts.push_back(
        "these matrices fit the model poorly: " + evidence +
        "; they may be very small, unconverged, numbered otherwise or for another model");
  }
}

}  // namespace

IndexNames index_names(const Rule& rule) {
  const std::size_t spins = cells_of(rule).spins.size();
  if (rule.kinds() == 1) return {rule.symbols, rule.symbols};
  IndexNames names{{}, rule.symbols};
  for (std::size_t spin = 0; spin < spins; ++spin) names.spins.push_back(std::to_string(spin));
  return names;
}

Reading best_reading(const Rule& rule, const Tensors& tensors, std::optional<Ring> ring) {
  auto [way, reading] = search_readings(rule, tensors, ring.value_or(Ring::row));
  const Arrangement expected = arrangements(rule, tensors, ring.value_or(Ring::row)).front();
  if (way.transposed) {
    reading.doubts.emplace_back(
        "the matrices are transposed: they fit the model only once the rows and columns of each are "
        "exchanged");
  }
  if (way.turns != expected.turns || way.reversed != expected.reversed) {
    (ring ? reading.doubts : reading.notes)
        .push_back("the matrices stand for " + direction_text(way) + ", and not for " +
                   direction_text(expected));
  }
  doubt_the_model(rule, tensors, reading);
  return std::move(reading);
}

}  // namespace kappacert
