#include "cli/commands.hpp"

int main(int argc, char** argv) { return vericone::cli::run({argv + 1, argv + argc}); }
