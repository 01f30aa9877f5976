#pragma once

#include "helpers/namespaces.hpp"
#include "rewrite/rewrite.hpp"

#include <string>

namespace svgnorm::test {

struct Rewritten {
  std::string text;
  std::string warnings; ///< one to a line
  RewriteResult result;
};

Rewritten rewrite_path(const std::string& data, const RewritePlan& options = {});
Rewritten rewrite_svg(const std::string& text, const RewritePlan& options = {});

/// Rewrites `body` inside a root of 300 by 400 units, and gives back the body alone.
Rewritten rewrite_body(const std::string& body, const RewritePlan& options = {});

RewritePlan normalizing();
RewritePlan within(double tolerance, CurveKind kind = CurveKind::cubic);

std::size_t count_of(std::string_view text, std::string_view part);

/// The value of the first attribute of that name, if it is in double quotes.
std::string attribute_in(const std::string& markup, const std::string& name);

} // namespace svgnorm::test
