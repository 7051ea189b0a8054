#include "process/arguments.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace kappacert {
namespace {

/// CLI11 splits [a,b], and drops [], {}, %% and ++. A mark at the end hides such a word until it is stored.
constexpr char mark = '\x01';

bool needs_mark(const std::string& word) {
  return !word.empty() && std::string_view("]}%+\x01").find(word.back()) != std::string_view::npos;
}

/// Makes each option take its mark off, and returns the flags that take a value.
std::set<std::string> prepare_options(CLI::App& app) {
  std::set<std::string> valued;
  for (CLI::Option* const option : app.get_options()) {
    if (option->get_items_expected_min() == 0) continue;
    option->transform(
        [](const std::string& word) { return word.substr(0, word.size() - (word.ends_with(mark) ? 1 : 0)); });
    for (const std::string& name : option->get_lnames()) valued.insert("--" + name);
    for (const std::string& name : option->get_snames()) valued.insert('-' + name);
  }
  for (CLI::App* const command : app.get_subcommands({})) valued.merge(prepare_options(*command));
  return valued;
}

bool looks_like_flag(const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  const auto is_flag_letter = [](char c) {
    return c == '-' || std::isalpha(static_cast<unsigned char>(c)) != 0;
  };
  return name.size() > 1 && name[0] == '-' && std::ranges::all_of(name, is_flag_letter);
}

void require_values(const std::vector<std::string>& words, const std::set<std::string>& valued) {
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::string flag = words[i].substr(0, words[i].find('='));
    if (!valued.contains(flag)) continue;
    if (words[i] == flag + '=') throw CLI::ValidationError(flag, "needs a value after the =");
    if (words[i] != flag && flag.size() == 2)
      throw CLI::ValidationError(flag, "takes its value after a space");
    if (words[i] == flag && ++i < words.size() && looks_like_flag(words[i]))
      throw CLI::ValidationError(flag, "needs a value, but is followed by the flag " + words[i]);
  }
}

/// Decimal only, where CLI11 would read 010 as eight.
template <class Number>
bool read_whole_text(const std::string& text, Number& number) {
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), last, number);
  return error == std::errc() && end == last;
}

CLI::Option* add_whole_number(CLI::App& app, const std::string& flag, auto& target, long least, long most,
                              const char* help) {
  const auto read = [=, &target](const std::string& text) {
    long count = 0;
    if (!read_whole_text(text, count) || count < least || count > most) {
      throw CLI::ValidationError(
          flag, "must be a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    target = count;
  };
  return app.add_option_function<std::string>(flag, read, help)->type_name("N");
}

}  // namespace

void parse_arguments(CLI::App& app, int argc, char** argv) {
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  require_values(words, prepare_options(app));
  for (std::string& word : words) {
    if (needs_mark(word)) word += mark;
  }
  std::ranges::reverse(words);  // as CLI11 takes them
  try {
    app.parse(words);
  } catch (const CLI::ExtrasError& error) {
    std::string message = error.what();
    std::erase(message, mark);
    throw CLI::ValidationError(message);
  }
}

bool asks_for_json(int argc, char** argv) {
  char** const end = std::find(argv, argv + argc, std::string_view("--"));
  return std::any_of(argv, end,
                     [](std::string_view word) { return word == "--json" || word == "--json=true"; });
}

void add_json_flag(CLI::App& app) {
  app.add_flag("--json")->description("Print one JSON object")->disable_flag_override();
}

CLI::Option* add_text(CLI::App& app, const char* flag, std::optional<std::string>& target, const char* help) {
  return app.add_option_function<std::string>(
      flag, [&target](const std::string& text) { target = text; }, help);
}

CLI::Option* add_count(CLI::App& app, const std::string& flag, long& target, long least, long most,
                       const char* help) {
  return add_whole_number(app, flag, target, least, most, help);
}

CLI::Option* add_amount(CLI::App& app, const std::string& flag, double& target, double most,
                        const char* help) {
  const auto read = [flag, &target, most](const std::string& text) {
    if (!read_whole_text(text, target) || !(target > 0 && target <= most))
      throw CLI::ValidationError(
          flag, std::isinf(most) ? "expected a positive number, or inf" : "expected a positive number");
  };
  return app.add_option_function<std::string>(flag, read, help);
}

void add_threads_option(CLI::App& app, Options& options) {
  add_whole_number(app, "--threads", options.threads, 1, 1024, "By default, one for each core");
}

void add_work_options(CLI::App& app, Options& options) {
  static const std::map<std::string, Engine> engines = {
      {"auto", Engine::automatic}, {"reference", Engine::reference}, {"fast", Engine::fast}};
  app.add_option_function<std::string>(
         "--engine", [&options](const std::string& name) { options.engine = engines.at(name); },
         "For collatz-wielandt")
      ->check(CLI::IsMember({"auto", "reference", "fast"}))
      ->option_text("auto|reference|fast");
  add_threads_option(app, options);
  add_amount(app, "--budget", options.budget_hours, HUGE_VAL,
             "The estimated core-hours to allow each job (4 by default; inf for no limit)")
      ->type_name("HOURS");
}

void add_model_demand(CLI::App& app, Options& options) {
  add_text(app, "--model", options.model, "Reject a certificate about any other model")
      ->type_name("NAME|FILE");
  add_text(app, "--fugacity", options.fugacity, "Beside --model: the weight of each site that is not vacant")
      ->type_name("Z");
}

}  // namespace kappacert
