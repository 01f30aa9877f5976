#pragma once

#include "support/namespaces.hpp"

// Systems' maths libraries differ in the last place, and so would the output. These use only the
// operations that IEEE 754 fixes, and are within 1.5 units in the last place.

namespace svgnorm::geometry::maths {

struct SineCosine {
  double sine;
  double cosine;
};

/// Past a million radians it loses digits.
SineCosine sin_cos(double angle);

inline double sin(double angle) {
  return sin_cos(angle).sine;
}
inline double cos(double angle) {
  return sin_cos(angle).cosine;
}

double atan2(double y, double x);
double hypot(double x, double y);
double cbrt(double value);

double exp(double value);
double log(double value);
double pow(double base, double exponent);

} // namespace svgnorm::geometry::maths
