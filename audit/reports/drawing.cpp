#include "reports/drawing.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <random>

#include "reports/markup.hpp"

namespace kappacert::audit {
namespace {

constexpr int patch_side = 12;
constexpr long most_faces_drawn = 48;

std::string colour_of_spin(int spin) {
  // After the white of a vacant site, Okabe and Ito's colours, which most colour-blind readers can tell
  // apart.
  constexpr std::array colours = {"#fff",    "#0072b2", "#e69f00", "#009e73",
                                  "#cc79a7", "#56b4e9", "#d55e00", "#f0e442"};
  return spin < std::ssize(colours) ? colours.at(spin)
                                    : "hsl(" + std::to_string(spin * 137 % 360) + ",45%,55%)";
}

/// The spins row by row, as squares of `side` pixels.
std::string draw_sites(const Word& spins, long columns, long side, const std::string& description) {
  std::string squares = element("title", {}, markup_text(description));
  for (long i = 0; i < std::ssize(spins); ++i) {
    squares += element("rect", {{"x", std::to_string(1 + i % columns * side)},
                                {"y", std::to_string(1 + i / columns * side)},
                                {"width", std::to_string(side)},
                                {"height", std::to_string(side)},
                                {"fill", colour_of_spin(spins[i])}});
  }
  const std::string width = std::to_string(2 + columns * side);
  const std::string height = std::to_string(2 + (std::ssize(spins) + columns - 1) / columns * side);
  return element(
      "svg",
      {{"role", "img"}, {"width", width}, {"height", height}, {"viewBox", "0 0 " + width + ' ' + height}},
      squares);
}

/// Fills a square patch site by site, with backtracking. It is an example, and not a fair sample.
class PatchSearch {
 public:
  explicit PatchSearch(const Model& model) : model_(model) {
    for (const auto& [face, weight] : model.faces()) {
      along_.insert({face[0], face[1]});
      down_.insert({face[0], face[2]});
    }
  }

  /// Empty if the search gives up.
  Word find() { return extend() ? sites_ : Word(); }

 private:
  [[nodiscard]] bool allows(int spin) const {
    const std::size_t next = sites_.size();
    const bool has_left = next % patch_side != 0;
    if (next < patch_side) return !has_left || along_.contains({sites_.back(), spin});
    const int above = sites_[next - patch_side];
    if (!has_left) return down_.contains({above, spin});
    return model_.faces().contains({sites_[next - patch_side - 1], above, sites_.back(), spin});
  }

  bool extend() {
    if (std::ssize(sites_) == long{patch_side} * patch_side) return true;
    const auto first = static_cast<int>(random_() % model_.spins());
    for (int i = 0; i < model_.spins() && --steps_left_ > 0; ++i) {
      const int spin = (first + i) % model_.spins();
      if (!allows(spin)) continue;
      sites_.push_back(spin);
      if (extend()) return true;
      sites_.pop_back();
    }
    return false;
  }

  const Model& model_;
  std::set<Pair> along_, down_;
  Word sites_;
  std::mt19937 random_;
  long steps_left_ = 200'000;
};

std::string captioned(const std::string& picture, const std::string& caption) {
  return element("figure", {}, picture + element("figcaption", {}, markup_text(caption)));
}

std::string weight_caption(const Rational& weight) {
  std::string exact = weight.get_str();
  if (exact.size() <= 9) return exact;
  std::array<char, 32> rough{};
  (void)std::snprintf(rough.data(), rough.size(), "≈%.3g", estimate(Ball(weight, 64)));
  return rough.data();
}

bool all_weights_are_one(const Model& model) {
  return std::all_of(model.faces().begin(), model.faces().end(),
                     [](const auto& face) { return face.second == 1; });
}

std::string draw_spins(const Model& model) {
  const bool weighted =
      std::count(model.site_weights().begin(), model.site_weights().end(), 1) < model.spins();
  std::string figures;
  for (int spin = 0; spin < model.spins(); ++spin) {
    const std::string name = std::to_string(spin);
    figures += captioned(draw_sites({spin}, 1, 13, "spin " + name),
                         weighted ? name + ": " + weight_caption(model.site_weights().at(spin)) : name);
  }
  return element("p", {}, weighted ? "Spins, with their site weights" : "Spins") +
         element("div", {{"class", "tiles"}}, figures);
}

std::string draw_faces(const Model& model) {
  const bool plain = all_weights_are_one(model);
  std::string figures;
  long drawn = 0;
  for (const auto& [face, weight] : model.faces()) {
    if (drawn++ == most_faces_drawn) break;
    figures += captioned(draw_sites({face.begin(), face.end()}, 2, 13, spell(face)),
                         plain ? "" : weight_caption(weight));
  }
  std::string heading = std::to_string(model.faces().size()) + " allowed faces";
  heading += plain ? ", each of weight 1" : ", with their weights";
  if (drawn > most_faces_drawn) heading += " (the first " + std::to_string(most_faces_drawn) + " are drawn)";
  return element("p", {}, heading) + element("div", {{"class", "tiles"}}, figures);
}

}  // namespace

std::string draw_model(const Model& model) {
  const Word patch = PatchSearch(model).find();
  const std::string caption = "An allowed configuration";
  return element("div", {{"class", "model"}},
                 (patch.empty() ? "" : captioned(draw_sites(patch, patch_side, 13, caption), caption)) +
                     element("div", {}, draw_spins(model) + draw_faces(model)));
}

std::string draw_state(const Word& state) {
  return draw_sites(state, std::clamp(std::ssize(state), 1L, 72L), 10, spell(state));
}

}  // namespace kappacert::audit
