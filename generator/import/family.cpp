#include "import/family.hpp"

#include <filesystem>

#include "import/matrix_file.hpp"
#include "support/failure.hpp"

namespace kappacert {
namespace {

struct MatrixSource {
  Pair pair;
  std::string path;
};

std::string matrix_name(const NamedModel& named, const Pair& pair) {
  return "F(" + named.symbols[pair[0]] + ',' + named.symbols[pair[1]] + ')';
}

std::string shape_of(const RationalMatrix& matrix) {
  return std::to_string(matrix.rows) + " x " + std::to_string(matrix.columns);
}

/// The first pair of spins that `matches` accepts, tried by their symbols and then by their numbers.
template <class Matches>
std::optional<Pair> find_pair(const NamedModel& named, Matches matches) {
  for (const bool by_symbol : {true, false}) {
    const auto spelling = [&](int spin) { return by_symbol ? named.symbols[spin] : std::to_string(spin); };
    for (int a = 0; a < named.model.spins(); ++a) {
      for (int b = 0; b < named.model.spins(); ++b) {
        if (matches(spelling(a), spelling(b))) return Pair{a, b};
      }
    }
  }
  return std::nullopt;
}

MatrixSource source_of(const NamedModel& named, const std::string& argument) {
  std::string path = argument;
  std::optional<Pair> pair = find_pair(named, [&](const std::string& a, const std::string& b) {
    const std::string prefix = a + ',' + b + '=';
    if (argument.starts_with(prefix)) path = argument.substr(prefix.size());
    return argument.starts_with(prefix);
  });
  const std::string stem = std::filesystem::path(argument).stem().string();
  const auto named_after = [&](const std::string& a, const std::string& b) {
    const auto ends_in = [&](const std::string& spins) {
      return stem.ends_with('F' + spins) || stem.ends_with('f' + spins) || stem.ends_with('_' + spins);
    };
    return ends_in(a + '_' + b) || (a.size() == 1 && b.size() == 1 && ends_in(a + b));
  };
  // In A,B=FILE with a wrong pair, the name of the file must not stand in for it.
  if (!pair && stem.find('=') == std::string::npos) pair = find_pair(named, named_after);
  if (pair) return {*pair, path};
  throw Invalid(argument +
                ": cannot tell which F(A,B) this is; write A,B=FILE, or name the file like F01.csv, "
                "with symbols or with spins from 0 to " +
                std::to_string(named.model.spins() - 1));
}

RationalMatrix load_matrix(const std::string& path, const std::string& bytes) {
  try {
    return read_matrix_file(bytes);
  } catch (const Invalid& fault) {
    throw Invalid(path + ": " + fault.what());
  }
}

RationalMatrix exact_transpose(const RationalMatrix& matrix) {
  RationalMatrix result{matrix.columns, matrix.rows, {}};
  for (long i = 0; i < result.rows; ++i) {
    for (long j = 0; j < result.columns; ++j) result.entries.push_back(matrix.at(j, i));
  }
  return result;
}

/// Each spin has one size, as the rows of F(a,·) and the columns of F(·,a).
void require_fitting_shapes(const NamedModel& named, const ByPair<RationalMatrix>& F,
                            const ByPair<std::string>& paths) {
  const auto describe = [&](const Pair& pair) {
    return paths.at(pair) + ": " + matrix_name(named, pair) + " is " + shape_of(F.at(pair));
  };
  std::map<int, std::pair<long, Pair>> sizes;
  for (const auto& [pair, matrix] : F) {
    for (const auto& [spin, size] : {std::pair{pair[0], matrix.rows}, {pair[1], matrix.columns}}) {
      const auto& [known, origin] = sizes.try_emplace(spin, size, pair).first->second;
      if (known == size) continue;
      throw Invalid(describe(pair) +
                    (origin == pair ? ", but must be square" : ", which does not fit " + describe(origin)) +
                    "; look for a row or column of labels, a decimal comma, or a transposed matrix");
    }
  }
}

}  // namespace

ImportedFamily import_family(const NamedModel& named, Ring ring, const std::vector<std::string>& arguments,
                             const Loader& load, const Listener& note) {
  const std::set<Pair> legal = named.model.along(ring).legal();
  ImportedFamily family;
  ByPair<RationalMatrix>& F = family.F;
  ByPair<std::string> paths;
  for (const std::string& argument : arguments) {
    const auto [pair, path] = source_of(named, argument);
    const std::string name = matrix_name(named, pair);
    if (!paths.emplace(pair, path).second) throw Invalid(argument + ": " + name + " is given twice");
    RationalMatrix matrix = load_matrix(path, load(family.paths.emplace_back(path)));
    note(name + ": " + shape_of(matrix) + " from " + path +
         (legal.contains(pair) ? "" : ", left out because the pair is not legal along the ring"));
    if (legal.contains(pair)) F[pair] = std::move(matrix);
  }
  require_fitting_shapes(named, F, paths);
  for (const Pair& pair : legal) {
    if (F.contains(pair)) continue;
    const Pair reverse = {pair[1], pair[0]};
    if (!F.contains(reverse)) {
      throw Invalid(matrix_name(named, pair) + " is missing; the " + name_of(ring) +
                    " ring needs a matrix for each of its legal pairs");
    }
    F[pair] = exact_transpose(F.at(reverse));
    note(matrix_name(named, pair) + ": the transpose of " + matrix_name(named, reverse));
  }
  return family;
}

}  // namespace kappacert
