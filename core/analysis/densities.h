#pragma once

#include <string>
#include <string_view>

namespace sojourn {

// [state][x] as JSON: each state's density of one observed column, or for counts and symbols its
// probability. Columns count from 0 over all variables, and `xs_json` is an array of numbers.
// Refuses a column whose law depends on earlier values or other columns.
std::string Densities(std::string_view model_json, int column, std::string_view xs_json);

}  // namespace sojourn
