// The matrices of the cone method, by a power iteration that keeps their sizes (docs/generator.md, "Cones").
//
// F stands for the boundary of a half plane. A row of faces enlarges it to K, and A and B cut K back:
// A B = 1 and A K B = κ F.
#pragma once

#include "linear/precise.hpp"
#include "model/families.hpp"
#include "support/resources.hpp"

namespace kappacert {

/// Words are read to the right for the rows of a cone, and to the left for its columns.
enum Hand : std::size_t { rightwards, leftwards };

template <class Value>
using ByHand = std::array<Value, 2>;

struct Boundary {
  ByPair<Precise> F;
  /// A, and the transpose of B.
  ByHand<BySpin<Precise>> links;
  /// Of the rows and the columns that words give.
  ByHand<BySpin<Dense>> gramians;
  /// For weights whose largest is about 1.
  Rational kappa = 1;
  /// Directions that weigh less than this are left out.
  double level = 1;

  [[nodiscard]] long bits() const { return F.begin()->second.bits(); }
  [[nodiscard]] long size(int spin) const { return links[0].at(spin).rows(); }
  [[nodiscard]] long enlarged_size(int spin) const { return links[0].at(spin).columns(); }
  [[nodiscard]] long largest_size() const;
  /// The sum over the legal pairs of the sizes' cubes, or of the enlarged sizes' cubes.
  [[nodiscard]] double cubes(bool enlarged) const;
};

/// The matrices K of a family F. They are sparse, and never formed.
class Enlarged {
 public:
  Enlarged(const Model& model, const ByPair<Precise>& F);

  /// The power of two that the weights are divided by.
  static Rational weight_unit(const Model& model);
  /// F(a,b), or to the left the transpose of F(b,a).
  [[nodiscard]] const Precise& letter(Hand hand, const Pair& pair) const { return letters_[hand].at(pair); }
  [[nodiscard]] const std::set<Pair>& steps_into(Hand hand, int spin) const {
    return steps_into_[hand].at(spin);
  }
  /// `rows` times K(a,b), or to the left times the transpose of K(b,a).
  [[nodiscard]] Precise after(const Precise& rows, Hand hand, const Pair& pair) const;
  /// Takes other matrices of the same sizes and precision.
  void renew(const ByPair<Precise>& F);

 private:
  struct Block {
    Pair below;
    Rational weight;
  };
  ByHand<ByPair<Precise>> letters_;
  ByHand<ByPair<std::vector<Block>>> blocks_;
  ByHand<BySpin<std::set<Pair>>> steps_into_;
  ByPair<long> offsets_;
  Sizes sizes_;
};

/// The least-squares solution of `divisor` · F(a,b) X = Y(a,b) is the sum over a of `fits` times Y(a,b).
struct LinkFit {
  ByPair<Precise> fits;
  Dense gramian;
};
LinkFit fit_link(const Boundary& boundary, const Enlarged& K, Hand hand, int b, double divisor);

/// Sets the links and κ of a boundary that has its F, its Gramians and its level. Throws `Diverged`.
void find_links(Boundary& boundary, const Model& model, Resources& resources);

/// A spin cannot have more directions than its K has.
void cap_by_enlarged_sizes(Sizes& sizes, const Model& model);

/// Matrices of size 1.
Boundary flat_boundary(const Model& model);

/// One step, which goes the share `damping` of its way. Returns the size of the change, weighted by the
/// Gramians.
double improve(Boundary& boundary, Enlarged& K, double damping, unsigned threads);

/// Σ over a of F(a,b)ᵀ P(a) F(a,b), for each b.
BySpin<Dense> gramian_images(const ByPair<Dense>& letters, const BySpin<Dense>& gramians,
                             unsigned threads = 1);
/// One step of power iteration with that map, which keeps the total trace. It goes only the share `damping`
/// of its way, so that periods die out.
void relax_gramians(const ByPair<Dense>& letters, BySpin<Dense>& gramians, double damping);
/// Gramians for these letters, after `sweeps` steps from the given ones. Each step is weighed by 1/M_00², so
/// that all words count about alike.
BySpin<Dense> swept_gramians(ByPair<Dense> letters, BySpin<Dense> gramians, int sweeps, unsigned threads);

/// The same letters, read in the other direction.
ByPair<Dense> reversed(const ByPair<Dense>& letters);

/// Makes both Gramians one falling diagonal, and drops the directions that weigh far less than the level.
void rebalance(Boundary& boundary, const Model& model, unsigned threads);

/// `rows` times the block diagonal matrix that has blocks[t]ᵀ for each spin t below `spin`.
Precise through_blocks(const Precise& rows, const Model& model, int spin, const BySpin<Precise>& blocks);

}  // namespace kappacert
