#include <algorithm>
#include <cctype>
#include <numeric>

#include "advice/advice.hpp"

namespace kappacert {
namespace {

long edit_distance(const std::string& from, const std::string& to) {
  std::vector<long> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    long diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j)
      diagonal =
          std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter != to[j - 1])}));
  }
  return row.back();
}

std::string nearest_name(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const std::string parameters = name.substr(std::min(name.size(), name.find_first_of("0123456789")));
  std::string nearest;
  long least = std::max(2L, std::ssize(name) / 4) + 1;
  for (const std::string_view form : built_in_names) {
    // Capitals stand for parameters.
    const std::string stem(form.substr(0, form.find_first_of("BDQ")));
    const std::string filled = stem == form ? stem : stem + parameters;
    const bool is_part = name.size() > 3 && filled.find(name) != std::string::npos;
    if (const long distance = is_part ? 1 : edit_distance(name, filled); distance < least) {
      least = distance;
      nearest = filled != name && (stem == form || !parameters.empty()) ? filled : form;
    }
  }
  return nearest;
}

}  // namespace

std::string unknown_model(const std::string& name) {
  const std::string nearest = nearest_name(name.substr(0, 100));
  return "--model: \"" + name + "\" is neither a built-in model nor a file; " +
         (nearest.empty() ? "" : "did you mean " + nearest + "? ") +
         "`kappa-generate models` lists the names";
}

}  // namespace kappacert
