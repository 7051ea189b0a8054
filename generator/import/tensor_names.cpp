#include "import/tensor_names.hpp"

namespace kappacert {
namespace {

/// The ways to write the indices after a letter.
std::vector<std::string> index_texts(const std::vector<std::string>& parts) {
  const std::string& a = parts[0];
  if (parts.size() == 1) return {a, '_' + a, '(' + a + ')'};
  const std::string& b = parts[1];
  std::vector<std::string> texts = {a + '_' + b, '_' + a + '_' + b, a + ',' + b, '(' + a + ',' + b + ')'};
  if (a.size() == 1 && b.size() == 1) texts.insert(texts.end(), {a + b, '_' + a + b});
  return texts;
}

/// The first indices for `letter` of which `matches` accepts a spelling.
template <class Matches>
std::optional<TensorSlot> find_slot(const IndexNames& names, char letter, Matches matches) {
  TensorSlot slot{letter};
  const std::vector<std::string>& spellings = slot.spellings(names);
  const int count = static_cast<int>(spellings.size());
  for (const bool by_symbol : {true, false}) {
    for (int k = 0; k < (slot.arity() == 2 ? count * count : count); ++k) {
      slot.indices = slot.arity() == 2 ? Word{k / count, k % count} : Word{k};
      std::vector<std::string> parts;
      for (const int index : slot.indices)
        parts.push_back(by_symbol ? spellings[index] : std::to_string(index));
      if (std::ranges::any_of(index_texts(parts), matches)) return slot;
    }
  }
  return std::nullopt;
}

}  // namespace

std::string TensorSlot::name(const IndexNames& names) const {
  std::string text(1, letter);
  for (const int index : indices) text += (text.size() == 1 ? '(' : ',') + spellings(names).at(index);
  return indices.empty() ? text : text + ')';
}

std::optional<TensorSlot> slot_named(const IndexNames& names, const std::string& name) {
  const auto is_bare_pair = [&](const std::string& text) { return name == text; };
  if (name.find(',') != std::string::npos) {
    if (std::optional<TensorSlot> slot = find_slot(names, 'F', is_bare_pair)) return slot;
  }
  for (const char letter : {'F', 'G', 'A', 'C'}) {
    if (!name.starts_with(letter)) continue;
    if (name.size() == 1) return TensorSlot{letter};
    return find_slot(names, letter, [&](const std::string& text) { return name == letter + text; });
  }
  return std::nullopt;
}

std::optional<TensorSlot> slot_ending(const IndexNames& names, const std::string& stem) {
  std::optional<TensorSlot> slot = find_slot(names, 'F', [&](const std::string& text) {
    return stem.ends_with('F' + text) || stem.ends_with('f' + text) || stem.ends_with('_' + text);
  });
  const auto ends_in_word = [&](const std::string& word) {
    return stem == word || stem.ends_with('_' + word) || stem.ends_with('-' + word);
  };
  for (const char letter : {'G', 'A', 'C'}) {
    if (!slot)
      slot = find_slot(names, letter, [&](const std::string& text) { return ends_in_word(letter + text); });
  }
  for (const char letter : {'F', 'G', 'A', 'C'}) {
    if (!slot && ends_in_word({letter})) slot = {letter};
  }
  return slot;
}

}  // namespace kappacert
