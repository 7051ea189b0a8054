// A cone is an ellipsoid in the chart x_0 = 1: its basis has the centre in its first row, and the axes below.
// Each sweep replaces a cone by one that holds the images of those before it. No enclosure is least in every
// direction, so the choice follows a price: what a little more room in each direction costs further on. These
// are the optimality conditions for the least total volume, solved by iteration.
#include "methods/cones/cone_search.hpp"

#include <cmath>

#include "methods/cones/multipliers.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// Sweeps that only average, to find where the cones lie.
constexpr int warm_up_sweeps = 12;
/// The room that a cone leaves around the images, on squared lengths. It ends the search before it converges.
constexpr double inflation = 0.1;
/// A cone is at least this wide in each coordinate, in squared lengths, against the spread of its spin's
/// cones.
constexpr double thinnest = 1e-4;
/// Rounds the corner where two ellipsoids cross. A sharp join is discontinuous, and makes the sweeps cycle.
constexpr double join_smoothing = 0.5;
/// A price is passed back at this discount, so that it stays bounded while the cones are still too small.
constexpr double price_discount = 0.9;
/// The shares of their way that the shapes, centres, splits, prices and dues go in one sweep.
constexpr double shape_rate = 0.9, centre_rate = 0.5, split_rate = 0.3, price_rate = 0.5, due_rate = 0.5;
/// A shape grows by at most about this factor in one sweep, so that the prices can keep up.
constexpr double most_growth = 4;
/// From this sweep on, all but the shapes slow down, by a factor e in every `cooling_time` sweeps.
constexpr double cooling_start = 15, cooling_time = 10;
/// From this sweep on, cones only grow.
constexpr int growing_start = 45;
constexpr int first_check = 9, check_interval = 3, most_sweeps = 100;
/// Prices level off here. Higher ones make the cheap directions swell faster than the dear ones gain.
constexpr double highest_price = 1e5;
/// The error that rounding may leave in a cone, against its own size.
constexpr double cone_rounding = 1.0 / 256;

/// The image of a unit ball, in the coordinates of the cone that should hold it.
struct Image {
  explicit Image(Dense map) : M(std::move(map)) {
    const long rest = M.rows() - 1;
    const long size = M.cols() - 1;
    // An image that reaches beyond the chart is no ellipsoid. A smaller ball stands in, until the cone
    // shrinks.
    const double lean = M.col(0).tail(rest).norm();
    wraps = !(lean < 0.97 * M(0, 0));
    if (wraps) M.bottomRows(rest) *= 0.9 * std::abs(M(0, 0)) / lean;
    scale = M(0, 0) * M(0, 0) - M.col(0).tail(rest).squaredNorm();
    centre = (M(0, 0) * M.topRightCorner(1, size) -
              times(M.bottomLeftCorner(rest, 1).transpose(), M.bottomRightCorner(rest, size))) /
             scale;
  }

  /// The lower rows of M, seen from the point `origin` of the chart.
  [[nodiscard]] Dense axes(const Dense& origin) const {
    return M.bottomRightCorner(M.rows() - 1, M.cols() - 1) -
           times(M.bottomLeftCorner(M.rows() - 1, 1), origin);
  }

  [[nodiscard]] Dense shape() const {
    const Dense lower = axes(centre);
    const Dense first = M.topRightCorner(1, M.cols() - 1) - M(0, 0) * centre;
    return (times(lower.transpose(), lower) - times(first.transpose(), first)) / scale;
  }

  Dense M;
  bool wraps;
  double scale;
  /// A row.
  Dense centre;
};

/// A shape that holds all the given ones and has nearly the least trace, and how that trace depends on each.
struct Join {
  explicit Join(const std::vector<Dense>& shapes) : shape(shapes.front()), parts(shapes.size()) {
    std::vector<Eigenpairs> splits;
    for (std::size_t k = 1; k < shapes.size(); ++k) {
      Eigenpairs& split = splits.emplace_back(symmetric_eigenpairs(shapes[k] - shape));
      const Vector moduli = (split.values.array().square() + join_smoothing * join_smoothing).sqrt();
      shape = (shape + shapes[k] + times(split.vectors * moduli.asDiagonal(), split.vectors.transpose())) / 2;
      split.values = (1 + split.values.array() / moduli.array()) / 2;
    }
    parts.front() = identity(shape.rows());
    for (std::size_t k = shapes.size() - 1; k > 0; --k) {
      const Dense& vectors = splits[k - 1].vectors;
      const Vector& newer = splits[k - 1].values;
      const Dense rest = sandwich(vectors, parts.front());
      parts[k] = sandwich(newer.cwiseSqrt().asDiagonal() * vectors.transpose(), rest);
      parts.front() = sandwich((1 - newer.array()).sqrt().matrix().asDiagonal() * vectors.transpose(), rest);
    }
  }

  Dense shape;
  std::vector<Dense> parts;
};

class ConeSearch {
 public:
  ConeSearch(const Contexts& contexts, double level, unsigned threads)
      : contexts_(contexts), threads_(threads) {
    warm_up(level);
    for (const Contexts::Step& step : contexts.steps)
      steps_.push_back(
          {identity(step.letter->cols() - 1) / static_cast<double>(contexts.into[step.to].size())});
  }

  /// Returns false once the search is hopeless.
  bool sweep(int number) {
    const double heat = std::min(1.0, std::exp((cooling_start - number) / cooling_time));
    // Later batches see the earlier ones. Their size does not depend on the threads, and so neither does the
    // result.
    const std::size_t batch = std::max<std::size_t>(2, contexts_.size() / 8 * 2);
    for (std::size_t first = 0; first < contexts_.size(); first += batch) {
      std::vector<Ellipsoid> next(std::min(batch, contexts_.size() - first));
      team_for(std::ssize(next), threads_,
               [&](std::size_t i) { next[i] = enclosing(first + i, heat, number >= growing_start); });
      std::ranges::move(next, cones_.begin() + static_cast<long>(first));
    }
    std::atomic<bool> wrapped = false;
    team_for(std::ssize(contexts_), threads_, [&](std::size_t context) {
      if (!pass_prices_back(context, heat)) wrapped = true;
    });
    wrapped_sweeps_ = wrapped ? wrapped_sweeps_ + 1 : 0;
    return wrapped_sweeps_ < cooling_time;
  }

  /// The cones as they would be written, if they are invariant.
  [[nodiscard]] std::optional<FoundCones> result() const {
    // Most checks fail, and most of those fail before anything is rounded.
    if (!multipliers_for(cones_)) return std::nullopt;
    FoundCones found;
    std::vector<Ellipsoid> rounded(cones_.size());
    found.rounded.resize(cones_.size());
    team_for(std::ssize(cones_), threads_, [&](std::size_t i) {
      const long size = cones_[i].basis.rows();
      Vector units = cones_[i].inverse.rowwise().norm().cwiseInverse() * (cone_rounding / std::sqrt(size));
      units[0] = 1;
      found.rounded[i] = rounded_to_units(Precise(cones_[i].basis, 0), Vector::Ones(size), units);
      rounded[i].set_basis(found.rounded[i].values(0).doubles());
    });
    std::optional<std::vector<Rational>> multipliers = multipliers_for(rounded);
    if (!multipliers) return std::nullopt;
    found.multipliers = std::move(*multipliers);
    for (Ellipsoid& cone : rounded) found.bases.push_back(std::move(cone.basis));
    return found;
  }

 private:
  struct Ellipsoid {
    Dense basis, inverse;
    /// In the cone's own coordinates, like the dues.
    Dense price;
    /// The least half-width in each coordinate of the chart.
    Vector floor;

    void set_basis(const Dense& upper) {
      basis = upper;
      inverse = inverse_of_upper(upper);
    }
  };

  struct StepState {
    /// The part of its target's price that this image is to blame for.
    Dense due;
    /// An image of shape Q at the distance d is held by (1 + split) Q + (1 + 1/split) dᵀd.
    double split = 0.15;
  };

  [[nodiscard]] static Dense map_of(const Contexts::Step& step, const std::vector<Ellipsoid>& cones) {
    return times(times(cones[step.from].basis, *step.letter), cones[step.to].inverse);
  }

  [[nodiscard]] std::optional<std::vector<Rational>> multipliers_for(
      const std::vector<Ellipsoid>& cones) const {
    std::vector<Rational> multipliers(steps_.size());
    std::atomic<bool> failed = false;
    team_for(std::ssize(steps_), threads_, [&](std::size_t i) {
      const std::optional<Rational> multiplier =
          failed ? std::nullopt : find_multiplier(map_of(contexts_.steps[i], cones));
      if (multiplier) multipliers[i] = *multiplier;
      if (!multiplier) failed = true;
    });
    return failed ? std::nullopt : std::optional(multipliers);
  }

  /// The mean and the covariance of the points that words lead to, with each map taken as linear.
  void warm_up(double level) {
    std::vector<Dense> means;
    std::vector<Dense> spreads;
    for (std::size_t context = 0; context < contexts_.size(); ++context) {
      means.emplace_back(Dense::Identity(1, contexts_.dimension(context)));
      spreads.emplace_back(0 * identity(contexts_.dimension(context)));
    }
    for (int sweep = 0; sweep < warm_up_sweeps; ++sweep) {
      for (std::size_t context = 0; context < contexts_.size(); ++context)
        average_into(context, means, spreads);
    }
    cones_.resize(contexts_.size());
    BySpin<Vector> extents;
    BySpin<Dense> first_means;
    for (std::size_t context = 0; context < contexts_.size(); ++context) {
      const int spin = contexts_.spins[context];
      const Dense offset = means[context] - first_means.try_emplace(spin, means[context]).first->second;
      Vector& extent = extents.try_emplace(spin, Vector::Constant(offset.cols(), level / 100)).first->second;
      extent = extent.cwiseMax(spreads[context].diagonal() + offset.transpose().cwiseAbs2());
    }
    for (std::size_t context = 0; context < contexts_.size(); ++context) {
      const long size = contexts_.dimension(context) - 1;
      Ellipsoid& cone = cones_[context];
      cone.floor = (thinnest * extents.at(contexts_.spins[context]).tail(size)).cwiseSqrt();
      cone.price = identity(size);
      Dense shape = spreads[context].bottomRightCorner(size, size);
      shape.diagonal() += 10 * cone.floor.cwiseAbs2();
      Dense basis = identity(size + 1);
      basis.row(0) = means[context];
      basis.bottomRightCorner(size, size) = cholesky_root(shape);
      cone.set_basis(basis);
    }
  }

  void average_into(std::size_t context, std::vector<Dense>& means, std::vector<Dense>& spreads) const {
    const auto count = static_cast<double>(contexts_.into[context].size());
    Dense points(contexts_.into[context].size(), contexts_.dimension(context));
    Dense spread = 0 * spreads[context];
    for (long k = 0; k < points.rows(); ++k) {
      const auto& [from, to, letter] = contexts_.steps[contexts_.into[context][k]];
      const Dense point = times(means[from], *letter);
      if (!(point(0, 0) > 0)) throw Diverged();
      points.row(k) = point / point(0, 0);
      spread += sandwich((*letter - times(letter->col(0), points.row(k))) / point(0, 0), spreads[from]);
    }
    means[context] = points.colwise().sum() / count;
    points.rowwise() -= means[context].row(0);
    spreads[context] = (spread + times(points.transpose(), points)) / count;
  }

  /// Towards the point where the images' distances cost least.
  [[nodiscard]] Dense centre_shift(std::size_t context, const std::vector<Image>& images, double heat) const {
    const long size = contexts_.dimension(context) - 1;
    Dense pull = Dense::Zero(1, size);
    Dense stiffness = Dense::Zero(size, size);
    for (std::size_t k = 0; k < images.size(); ++k) {
      const auto& [due, split] = steps_[contexts_.into[context][k]];
      pull += (1 + 1 / split) * times(images[k].centre, due);
      stiffness += (1 + 1 / split) * due;
    }
    const Dense shift = centre_rate * heat * times(pull, inverse_of_definite(stiffness, 1e-10));
    return shift / std::max(1.0, 4 * shift.norm());
  }

  /// The shape about the new centre that holds an image. It also adapts the step's split.
  static Dense holding_shape(const Image& image, const Dense& centre, StepState& step, double heat) {
    const Dense shape = image.shape();
    const Dense distance = image.centre - centre;
    const Dense offset = times(distance.transpose(), distance);
    const double best = std::sqrt((step.due.cwiseProduct(offset).sum() + 1e-9) /
                                  (std::abs(step.due.cwiseProduct(shape).sum()) + 1e-9));
    step.split = std::clamp(step.split * std::pow(best / step.split, split_rate * heat), 0.01, 10.0);
    return (1 + inflation) * ((1 + step.split) * shape + (1 + 1 / step.split) * offset);
  }

  Ellipsoid enclosing(std::size_t context, double heat, bool only_grow) {
    Ellipsoid cone = cones_[context];
    const long size = cone.price.rows();
    if (size == 0) return cone;
    const std::vector<std::size_t>& into = contexts_.into[context];
    std::vector<Image> images;
    images.reserve(into.size());
    for (const std::size_t step : into) images.emplace_back(map_of(contexts_.steps[step], cones_));
    const Dense shift = centre_shift(context, images, heat);

    // In coordinates where the price is 1, the cheapest enclosure has the least trace.
    const Dense priced = cholesky_root(cone.price).transpose();
    const Dense floor = cone.floor.asDiagonal() * cone.inverse.bottomRightCorner(size, size);
    const Dense least = times(floor.transpose(), floor);
    std::vector<Dense> shapes;
    for (std::size_t k = 0; k < into.size(); ++k)
      shapes.push_back(sandwich(priced, holding_shape(images[k], shift, steps_[into[k]], heat) + least));
    const Join join(shapes);
    Dense change = join.shape - times(priced.transpose(), priced);
    if (only_grow) {
      const Eigenpairs parts = symmetric_eigenpairs(change);
      change = times(parts.vectors * parts.values.cwiseMax(0).asDiagonal(), parts.vectors.transpose());
    }
    change = sandwich(inverse_of_upper(priced.transpose()).transpose(), change);
    change = most_growth * times(change, inverse_of_definite((most_growth + 1) * identity(size) + change));

    const Dense root = cholesky_root(identity(size) + shape_rate * change);
    Dense move = identity(size + 1);
    move.topRightCorner(1, size) = shift;
    move.bottomRightCorner(size, size) = root;
    cone.set_basis(times(move, cone.basis));
    cone.price = sandwich(root.transpose(), cone.price);
    for (std::size_t k = 0; k < into.size(); ++k) {
      Dense& due = steps_[into[k]].due;
      due = sandwich(root.transpose(),
                     (1 - due_rate) * due + due_rate * sandwich(priced.transpose(), join.parts[k]));
    }
    return cone;
  }

  /// Returns whether all images of the cone are ellipsoids.
  bool pass_prices_back(std::size_t context, double heat) {
    Dense& price = cones_[context].price;
    Dense fair = identity(price.rows());
    bool in_chart = true;
    for (const std::size_t step : contexts_.out_of[context]) {
      const Image image(map_of(contexts_.steps[step], cones_));
      const auto& [due, split] = steps_[step];
      fair += price_discount * (1 + split) / image.scale *
              sandwich(image.axes((1 + 1 / split) * image.centre).transpose(), due);
      in_chart = in_chart && !image.wraps;
    }
    fair =
        highest_price * (identity(fair.rows()) -
                         highest_price * inverse_of_definite(highest_price * identity(fair.rows()) + fair));
    price += price_rate * heat * (fair - price);
    return in_chart;
  }

  const Contexts& contexts_;
  unsigned threads_;
  std::vector<Ellipsoid> cones_;
  std::vector<StepState> steps_;
  int wrapped_sweeps_ = 0;
};

}  // namespace

double sweep_seconds(double steps, double mean_cube) {
  return steps * (2e-5 + 3e-7 * std::cbrt(mean_cube * mean_cube) + 3e-9 * mean_cube);
}

ConeSearchResult search_cones(const Contexts& contexts, double level, const std::string& stage,
                              Resources& resources) {
  ConeSearchResult result;
  double cubes = 0;
  for (const Contexts::Step& step : contexts.steps) cubes += std::pow(step.letter->rows(), 3);
  const auto steps = static_cast<double>(contexts.steps.size());
  try {
    ConeSearch search(contexts, level, sweep_seconds(steps, cubes / steps) < 2e-3 ? 1 : resources.threads());
    for (int sweep = 1; sweep <= most_sweeps && !result.cones; ++sweep) {
      resources.report(stage, 1 - std::exp(-sweep / 25.0));
      ++result.sweeps;
      if (!search.sweep(sweep)) break;
      if (sweep >= first_check && sweep % check_interval == 0) result.cones = search.result();
    }
  } catch (const Diverged&) {
    result.cones.reset();
  }
  return result;
}

}  // namespace kappacert
