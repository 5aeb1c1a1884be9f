// Results as JSON, and in files. docs/data.md describes the layouts.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "vericone/certificate.hpp"
#include "vericone/doctor.hpp"
#include "vericone/error.hpp"
#include "vericone/result.hpp"

#pragma GCC visibility push(default)
namespace vericone {

/// `optimal`, `infeasible_inaccurate`, ….
std::string status_name(const Result& result);
std::string status_name(const Certificate& certificate);

/// `working`, `absent` or `broken`.
std::string health_name(Health health);

/// One JSON object on one line.
std::string to_json(const Result& result);
std::string to_json(const CheckReport& report);
std::string to_json(const Certificate& certificate);
std::string to_json(const std::vector<Finding>& findings);
std::string to_json(const Error& error);
/// `{"text": …}`.
std::string to_json(const std::string& text);

/// Throws an input error if `write_result` could not write `file`, or if it is one of `inputs`.
/// Call it before solving.
void check_result_path(const std::filesystem::path& file,
                       const std::vector<std::filesystem::path>& inputs = {});

/// Writes a .json, .csv or .npz file. If it throws, whatever was in the file is still there.
void write_result(const Result& result, const std::filesystem::path& file);

}  // namespace vericone
#pragma GCC visibility pop
