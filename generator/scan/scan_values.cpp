#include "scan/scan_values.hpp"

#include <algorithm>

#include "numbers/ball.hpp"

namespace kappacert {
namespace {

/// The greatest power of ten that is at most the positive `value`.
Rational decade_of(const Rational& value) {
  Rational unit = 1;
  while (unit < value) unit *= 10;
  while (unit > value) unit /= 10;
  return unit;
}

Rational nearest_multiple(const Rational& value, const Rational& unit) {
  const Rational count = value / unit + Rational(1, 2);
  return Integer(count.get_num() / count.get_den()) * unit;
}

}  // namespace

std::vector<Rational> spaced_values(const Rational& from, const Rational& to, long count, Spacing spacing) {
  const long precision = 128 + bit_size(from) + bit_size(to);
  const Ball ratio = root(Ball(to / from, precision), count - 1);
  const auto even_place = [&](long index) -> Rational {
    if (spacing == Spacing::linear) return from + (to - from) * index / (count - 1);
    return rational_endpoint(Ball(from, precision) * power(ratio, index), Round::up);
  };
  std::vector<Rational> values = {from};
  for (long index = 1; index + 1 < count; ++index) {
    const Rational place = even_place(index);
    values.push_back(nearest_multiple(place, decade_of((place - even_place(index - 1)) / 50)));
  }
  values.push_back(to);
  return values;
}

// A relative step h costs about w/h + f″h/2 on each side. That is least at h² = 2w/f″, and f″ is often 1/8.
Rational neighbour_step(const Rational& value, const Rational& relative_width) {
  const Rational most_squared = value * value * std::min<Rational>(16 * relative_width, Rational(1, 4));
  for (Rational unit = decade_of(value);; unit /= 10) {
    for (const int multiple : {5, 2, 1}) {
      if (Rational step = unit * multiple; step * step <= most_squared) return step;
    }
  }
}

}  // namespace kappacert
