// A lattice model as its faces of positive weight (docs/mathematics.md, "Models").
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "numbers/ball.hpp"

namespace kappacert {

using Pair = std::array<int, 2>;
/// The top-left, top-right, bottom-left and bottom-right spin.
using Face = std::array<int, 4>;
using Faces = std::map<Face, Rational>;
/// Spins along a path or around a ring.
using Word = std::vector<int>;

template <class Value>
using BySpin = std::map<int, Value>;
template <class Value>
using ByPair = std::map<Pair, Value>;

/// The direction in which a ring, or any other line of spins, runs.
enum class Ring { column, row };

inline Ring other(Ring ring) { return ring == Ring::column ? Ring::row : Ring::column; }
inline std::string name_of(Ring ring) { return ring == Ring::row ? "row" : "column"; }

/// Immutable, so that copies share one table. Its size is that of the list of faces, whatever the spins.
class Model {
 public:
  Model() : Model("", {}, {}) {}
  /// Leaves out the faces of weight 0. There is one site weight for each spin.
  /// A face also carries the square root of its entry in `side_weights`, if it has one.
  Model(std::string name, Faces faces, std::vector<Rational> site_weights, Faces side_weights = {});

  [[nodiscard]] const std::string& name() const { return table_->name; }
  [[nodiscard]] int spins() const { return static_cast<int>(site_weights().size()); }
  [[nodiscard]] const std::vector<Rational>& site_weights() const { return table_->site_weights; }
  [[nodiscard]] const Faces& faces() const { return table_->faces[transposed_]; }
  [[nodiscard]] const Faces& side_weights() const { return table_->side_weights[transposed_]; }
  /// The top sides of the faces, and their left sides.
  [[nodiscard]] const std::set<Pair>& legal() const { return table_->top_sides[transposed_]; }
  [[nodiscard]] const std::set<Pair>& across() const { return table_->top_sides[!transposed_]; }

  /// The model whose rows run in the direction `ring` of this one. Its faces read {s, s', t, t'}.
  [[nodiscard]] Model along(Ring ring) const;
  /// The model after a quarter turn clockwise, which has the same κ.
  [[nodiscard]] Model turned() const;
  /// The full weight Ω of each face, times `scale`.
  [[nodiscard]] std::map<Face, Ball> weights(long precision, const Integer& scale = 1) const;
  /// Ω⁴, which is rational even where Ω is not.
  [[nodiscard]] Rational fourth_power_of_weight(const Face& face) const;

 private:
  /// Ω⁴/ω⁴: what the face's corners and sides add.
  [[nodiscard]] Rational radicand(const Face& face) const;

  struct Table {
    std::string name;
    std::vector<Rational> site_weights;
    // As given, and transposed.
    std::array<Faces, 2> faces, side_weights;
    std::array<std::set<Pair>, 2> top_sides;
  };
  std::shared_ptr<const Table> table_;
  bool transposed_ = false;
};

/// The weight that `faces` gives to a face, which is 0 if it is not listed.
Rational weight_of(const Faces& faces, const Face& face);

/// The first face whose full weights differ.
std::optional<Face> differing_face(const Model& first, const Model& second);
/// Whether they have as many spins, and no such face.
bool same_weights(const Model& first, const Model& second);

/// Names a face whose weight a mirror changes. Empty if there is none.
std::string broken_mirror(const Model& model);

/// The spins that follow `spin` in one of the pairs, in increasing order.
Word successors(const std::set<Pair>& pairs, int spin);
/// Every word of `steps` + 1 spins whose consecutive spins form one of the pairs, in lexicographic order.
std::vector<Word> paths(const std::set<Pair>& pairs, long steps);
/// Those of one step more.
std::vector<Word> extend_paths(const std::vector<Word>& words, const std::set<Pair>& pairs);

/// Such as "[0, 1, 0]".
template <class Spins>
std::string spell(const Spins& spins) {
  std::string text;
  for (const int spin : spins) text += (text.empty() ? "" : ", ") + std::to_string(spin);
  return '[' + text + ']';
}

}  // namespace kappacert
