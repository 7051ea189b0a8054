// Models and their transfer matrices, against brute force and published counts.
#include <catch2/catch.hpp>

#include "methods/temple/trial_vectors.hpp"
#include "model/built_in.hpp"
#include "rings/ring.hpp"
#include "support/exact.hpp"
#include "support/failure.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

/// The weight of a free grid of sites, summed row by row.
Rational grid_weight(const Model& model, long rows, long columns) {
  const Model ring = model.along(Ring::row);
  std::map<Word, Rational> weights;
  for (const Word& row : all_words(model.spins(), columns)) weights[row] = 1;
  for (long step = 0; step < (rows - 1) * (columns - 1); ++step) {
    // A word is the new row up to column i, then the old row from column i on.
    const long i = step % (columns - 1);
    std::map<Word, Rational> next;
    for (const auto& [word, weight] : weights) {
      const long old = i == 0 ? 0 : i + 1;
      for (const auto& [face, factor] : ring.faces()) {
        if (face[0] != word[old] || face[1] != word[old + 1] || (i > 0 && face[2] != word[i])) continue;
        Word longer(word.begin(), word.begin() + i);
        longer.insert(longer.end(), {face[2], face[3]});
        if (i + 2 < columns) longer.insert(longer.end(), word.begin() + old + 1, word.end());
        next[longer] += weight * factor;
      }
    }
    weights = std::move(next);
  }
  Rational sum;
  for (const auto& [word, weight] : weights) sum += weight;
  return sum;
}

}  // namespace

TEST_CASE("the built-in models have the published counts on free grids") {
  // OEIS A006506, A063443 and A067963, from 2 × 2 sites on.
  const std::map<std::string, std::vector<long>> counts = {
      {"hard-squares", {7, 63, 1234, 55447, 5598861, 1280128950, 660647962955}},
      {"non-attacking-kings", {5, 35, 314, 6427, 202841, 12727570, 1355115601}},
      {"rwim", {7, 77, 1152, 56549, 3837761, 806190208, 251170142257}}};
  for (const auto& [name, expected] : counts) {
    for (long n = 2; n <= 8; ++n) CHECK(grid_weight(*built_in_model(name), n, n) == expected[n - 2]);
  }
  // OEIS A228683 fixes the orientation.
  CHECK(grid_weight(*built_in_model("rwim"), 2, 3) == 19);
  CHECK(grid_weight(*built_in_model("rwim"), 3, 2) == 17);
}

TEST_CASE("the built-in models have the published counts on tori") {
  // OEIS A027683, A067958 and A067959, from 2 × 2 sites on.
  const std::map<std::string, std::vector<long>> counts = {
      {"hard-squares", {7, 34, 743, 25531, 2406862, 464483559, 213256442503}},
      {"non-attacking-kings", {5, 10, 133, 1411, 42938, 1796859, 157763829}},
      {"rwim", {7, 22, 547, 9021, 812830, 70046159, 24082448515}}};
  const Ring direction = GENERATE(Ring::row, Ring::column);
  Resources resources({});
  for (const auto& [name, expected] : counts) {
    const Model model = *built_in_model(name);
    for (long n = 2; n <= 8; ++n) {
      CAPTURE(name, n);
      if (n % 2 == 0) {
        const RingTransfer V(model.along(direction), n, 64);
        CHECK(encloses(V.trace_of_power(n, resources), expected[n - 2], 60));
      } else {
        CHECK(trace_of_power(transfer_matrix(model, direction, n), n) == expected[n - 2]);
      }
    }
  }
}

TEST_CASE("rings have the largest eigenvalues that exact integers give") {
  // Λ(m) for m = 4, 6 … 12 on the row ring, truncated, from a separate program.
  const std::map<std::string, std::vector<std::string>> values = {
      {"hard-squares",
       {"5.156325174658661693523159039366", "11.55170956604814509016646221019",
        "26.05798609193972135567942994470", "58.85193508152278064182392832406",
        "132.9477940474849517182393096863"}},
      {"non-attacking-kings",
       {"3.323404276086477625771682790702", "5.888397581697552173416758778009",
        "10.57360408628699394730008581234", "19.04325771273084505625498951430",
        "34.32130392404072297629661554414"}},
      {"rwim",
       {"4.645751311064590590501615753639", "9.487496371360675103529077478766",
        "19.68018940067129281321155939149", "41.07253871776547868584885776849",
        "85.96267722941122116548363841617"}}};
  for (const auto& [name, texts] : values) {
    for (long m = 4; m <= 12; m += 2) {
      CAPTURE(name, m);
      const RingTransfer V(built_in_model(name)->along(Ring::row), m, 192);
      Resources resources({});
      std::vector<Ball> x = trial_vectors(V, 1, 192, resources)[0][0];
      for (int step = 0; step < 160; ++step) x = V.apply(x, 1);
      const std::string& text = texts[m / 2 - 2];
      const Ball excess =
          inner_product(x, V.apply(x, 1)) / inner_product(x, x) - Ball(parse_rational(text), 192);
      CHECK(surely_positive(excess));
      CHECK(surely_less(excess, Ball(power_of_ten(static_cast<long>(text.find('.')) - 31), 192)));
    }
  }
}

TEST_CASE("rounding errors do not prolong the iteration on a long ring") {
  const auto iterations = [](long length) {
    long count = 0;
    Options options;
    options.progress = [&](std::string_view /*stage*/, double /*fraction*/) { ++count; };
    Resources resources(options);
    trial_vectors(RingTransfer(built_in_model("rwim")->along(Ring::column), length, 64), 1, 64, resources);
    return count;
  };
  // The gap sets the count, and hardly depends on the length.
  CHECK(iterations(18) <= iterations(12) + 5);
}

TEST_CASE("applying a ring face by face is multiplying by its matrix") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = random_model(random, 2 + seed % 2);
    const Ring direction = pick(random, 0, 1) == 0 ? Ring::row : Ring::column;
    const long length = 2 * pick(random, 1, 3 - seed % 2);
    const std::vector<Word> states = legal_states(model, direction, length);
    const Vector x = random_matrix(random, std::ssize(states), 1, -9).entries;
    const Vector expected = image(transfer_matrix(model, direction, length), x);
    const Model ring = model.along(direction);
    REQUIRE(encloses(count_states(ring, length), std::ssize(states), 60));
    const RingTransfer V(ring, length, 128);
    std::vector<Ball> input;
    for (const Rational& value : x) input.emplace_back(value, 128);
    REQUIRE(V.size() == states.size());
    const std::vector<Ball> output = V.apply(input, 1);
    for (std::size_t i = 0; i < states.size(); ++i) REQUIRE(encloses(output[i], expected[i], 90));
  }
}

TEST_CASE("threads share a long ring without losing a state") {
  // Every face of this model weighs 1, so each entry of Vx is the sum of x.
  const Model model("free", all_faces(2), {1, 1});
  const RingTransfer V(model.along(Ring::row), 17, 64);
  const std::vector<Ball> image = V.apply(std::vector<Ball>(V.size(), Ball(1, 64)), 3);
  CHECK(encloses(inner_product(image, image), exact_power(2, 3L * 17), 60));
}

TEST_CASE("a ring keeps the radius of a ball around zero") {
  const RingTransfer V(built_in_model("hard-squares")->along(Ring::row), 2, 64);
  std::vector<Ball> x(V.size());
  arb_zero_pm_one(x[0].get());
  for (const Ball& value : V.apply(x, 1)) CHECK(rational_endpoint(value, Round::up) >= 1);
}

TEST_CASE("each mirror is required of each face") {
  for (const Word& word : all_words(2, 4)) {
    const auto [a, b, c, d] = Face{word[0], word[1], word[2], word[3]};
    for (const Face& partner : {Face{b, a, d, c}, Face{c, d, a, b}}) {
      const Model model{"", {{{0, 0, 0, 0}, 1}, {{a, b, c, d}, 1}, {partner, 1}}, {1, 1}};
      const bool closed = model.faces().contains({b, a, d, c}) && model.faces().contains({c, d, a, b});
      CHECK(broken_mirror(model).empty() == closed);
    }
  }
  Faces unequal = built_in_model("hard-squares")->faces();
  unequal[{1, 0, 0, 1}] += power_of_ten(-50);
  CHECK_FALSE(broken_mirror({"", unequal, {1, 1}}).empty());
  CHECK_FALSE(
      broken_mirror({"", built_in_model("hard-squares")->faces(), {1, 1}, {{{1, 0, 0, 0}, 2}}}).empty());
}

TEST_CASE("two models are the same only if all their full weights are") {
  const Model squares = *built_in_model("hard-squares");
  std::vector<Model> others = {*built_in_model("non-attacking-kings"),
                               *built_in_model("rwim"),
                               {"", squares.faces(), {1, 16}},
                               {"", squares.faces(), {1, 1, 1}}};
  for (const auto& [face, weight] : squares.faces()) {
    Faces heavier = squares.faces();
    heavier[face] = 2;
    others.push_back({"", heavier, {1, 1}});
  }
  for (const Model& different : others) {
    CHECK_FALSE(same_weights(squares, different));
    CHECK_FALSE(same_weights(different, squares));
  }
  Faces moved = squares.faces();
  for (auto& [face, weight] : moved) weight /= exact_power(2, face[0] + face[1] + face[2] + face[3]);
  CHECK(same_weights(squares, {"", moved, {1, 16}}));
}

TEST_CASE("a ring of hundreds of spins takes the room of its faces alone") {
  // 500 separate copies of hard squares, whose table of q⁴ weights would fill 56 terabytes.
  const Model squares = *built_in_model("hard-squares");
  Faces faces;
  for (int first = 0; first < 1000; first += 2) {
    for (const auto& [face, weight] : squares.faces())
      faces[{first + face[0], first + face[1], first + face[2], first + face[3]}] = weight;
  }
  const RingTransfer V({"copies", faces, Vector(1000, 1)}, 2, 64);
  const std::vector<Ball> image = V.apply(std::vector<Ball>(V.size(), Ball(1, 64)), 1);
  CHECK(encloses(inner_product(image, image), 500 * (3 * 3 + 2 * 2 + 2 * 2), 60));
}

}  // namespace kappacert::testing
