#include "arc/arc_split.hpp"
#include "arc/center_form.hpp"
#include "svg/path/parser.hpp"
#include "svg/path/writer.hpp"

#include <benchmark/benchmark.h>

#include <random>

namespace svgnorm {

using namespace arc;
using namespace svg;

namespace {

// Varied, or the processor would learn every branch by heart.
std::vector<Decimal> numbers(std::size_t count) {
  std::minstd_rand chance;
  std::vector<Decimal> result(count);
  for (Decimal& number : result) {
    const auto decimals = static_cast<int>(chance() % 5);
    number = Decimal::rounded(static_cast<double>(chance() % 240'000) / 10'000 - 12, decimals);
  }
  return result;
}

void write_curves(const std::vector<Decimal>& values, PathWriter& writer) {
  for (std::size_t i = 0; i < values.size(); i += 6) {
    writer.explicit_command('c');
    writer.points(std::array<DecimalPoint, 3>{{{values[i], values[i + 1]},
                                               {values[i + 2], values[i + 3]},
                                               {values[i + 4], values[i + 5]}}});
  }
}

std::string long_path() {
  PathWriter writer(Spelling::plain);
  write_curves(numbers(120'000), writer);
  return std::string("M0 0").append(writer.text());
}

void parse_path(benchmark::State& state) {
  const std::string data = long_path();
  for ([[maybe_unused]] const auto round : state) {
    PathParser parser(data);
    for (Segment segment; parser.next(segment);) {
      benchmark::DoNotOptimize(segment);
    }
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(data.size()));
}
BENCHMARK(parse_path);

void skim_path(benchmark::State& state) {
  const std::string data = long_path();
  for ([[maybe_unused]] const auto round : state) {
    PathParser parser(data);
    parser.skim();
    if (parser.position() != data.size()) {
      state.SkipWithError("the path was not skimmed to its end");
    }
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(data.size()));
}
BENCHMARK(skim_path);

void convert_arcs(benchmark::State& state) {
  const std::vector<Decimal> values = numbers(30'000);
  std::vector<Point> points;
  for ([[maybe_unused]] const auto round : state) {
    for (std::size_t i = 0; i < values.size(); i += 3) {
      const double radius = values[i + 2].to_double();
      if (const auto arc =
              to_center({{values[i].to_double(), values[i + 1].to_double()}, radius, radius})) {
        points.clear();
        append_pieces(*arc, plan_arc(arc->sweep, {}, Split::equal, {pi / 2, 2.5e-4}),
                      CurveKind::cubic, points);
        benchmark::DoNotOptimize(points.data());
      }
    }
  }
  state.SetItemsProcessed(state.iterations() * 10'000);
}
BENCHMARK(convert_arcs);

void write_numbers(benchmark::State& state) {
  const std::vector<Decimal> values = numbers(120'000);
  PathWriter writer(Spelling::plain);
  for ([[maybe_unused]] const auto round : state) {
    writer.restart();
    write_curves(values, writer);
    benchmark::DoNotOptimize(writer.text().data());
  }
  state.SetItemsProcessed(state.iterations() * 120'000);
}
BENCHMARK(write_numbers);

} // namespace
} // namespace svgnorm
