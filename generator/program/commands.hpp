// The subcommands of kappa-generate.
// Each runs in its callback, which throws `Invalid`, `Rejected` or `Undecided` if it fails.
#pragma once

namespace CLI {
class App;
}

namespace kappacert {

/// `models`, `show` and `expand`.
void add_model_commands(CLI::App& app);
void add_sweep_command(CLI::App& app);
void add_hints_command(CLI::App& app);
void add_import_command(CLI::App& app);
void add_scan_command(CLI::App& app);

}  // namespace kappacert
