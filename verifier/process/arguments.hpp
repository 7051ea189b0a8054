// The command line of every program: CLI11, less the places where it would guess.
#pragma once

#include <CLI/CLI.hpp>
#include <optional>

#include "kappacert/verify.hpp"

namespace kappacert {

/// Like `app.parse`, but each word arrives as it was typed, and a flag is never taken for an option's value.
/// Throws a `CLI::ParseError`.
void parse_arguments(CLI::App& app, int argc, char** argv);

/// Known before parsing, so that bad usage is reported in the form asked for.
bool asks_for_json(int argc, char** argv);
void add_json_flag(CLI::App& app);

CLI::Option* add_text(CLI::App& app, const char* flag, std::optional<std::string>& target, const char* help);
/// A whole number in decimal digits.
CLI::Option* add_count(CLI::App& app, const std::string& flag, long& target, long least, long most,
                       const char* help);
/// A positive decimal, which may be infinite only if `most` is.
CLI::Option* add_amount(CLI::App& app, const std::string& flag, double& target, double most,
                        const char* help);

void add_threads_option(CLI::App& app, Options& options);
/// --engine, --threads and --budget.
void add_work_options(CLI::App& app, Options& options);
/// --model and --fugacity.
void add_model_demand(CLI::App& app, Options& options);

}  // namespace kappacert
