#include "scene/model/paint_mix.hpp"

#include "support/lists.hpp"

#include <cmath>

namespace svgnorm::scene {
namespace {

constexpr double unseen_step = 1.5 / 255;

// It stands for a colour that only the page around the drawing knows.
bool follows_the_page(const Paint& paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  return paint.kind == Paint::Kind::current_color || !paint.written.empty() ||
         (gradient != nullptr && any_of(*gradient->stops, [](const GradientStop& stop) {
            return follows_the_page(stop.paint);
          }));
}

/// A paint along the gradient that is being made.
struct Ramp {
  Paint paint;
  // The paint's own offset at `t` is `start + slope * t`.
  double start = 0;
  double slope = 1;

  const Gradient* gradient() const {
    return paint.is_visible() ? server_of<Gradient>(paint) : nullptr;
  }

  /// With `probes`, each colour that follows the page is another, to see what depends on it.
  Channels at(double t, bool probes) const {
    const auto own_color = [&](const Paint& flat) {
      return channels_of({flat.color.rgb ^ (probes && follows_the_page(flat) ? 0x808080U : 0),
                          flat.is_visible() ? flat.color.alpha : 0});
    };
    const Gradient* const own = gradient();
    if (own == nullptr) {
      return own_color(paint);
    }
    const std::vector<GradientStop>& stops = *own->stops;
    const double offset = start + slope * t;
    const auto next =
        std::partition_point(stops.begin(), stops.end(),
                             [&](const GradientStop& stop) { return stop.offset <= offset; });
    const GradientStop& from = next == stops.begin() ? *next : next[-1];
    const GradientStop& to = next == stops.end() ? from : *next;
    const double share = &from == &to ? 0 : (offset - from.offset) / (to.offset - from.offset);
    Channels color = own->is_in_linear_light
                         ? from_linear_light(partway(to_linear_light(own_color(from.paint)),
                                                     to_linear_light(own_color(to.paint)), share))
                         : partway(own_color(from.paint), own_color(to.paint), share);
    color[alpha_channel] *= paint.color.alpha;
    return color;
  }

  // How far it strays from one colour.
  double spread() const {
    const Channels mean = channels_of(mean_color(paint));
    double most = 0;
    for (const Channels& color : colors_of(paint)) {
      most = std::max(most, distance_between(color, mean));
    }
    return most;
  }
};

bool has_same_rings(const Gradient& one, const Gradient& other) {
  return one.is_radial == other.is_radial && one.from == other.from && one.to == other.to &&
         one.from_radius == other.from_radius && one.to_radius == other.to_radius &&
         one.spread == other.spread;
}

// The offset of a linear gradient at a point of its space.
double offset_at(const PaintServer& server, Point point) {
  const auto& gradient = std::get<Gradient>(server.kind);
  const Point way = gradient.to - gradient.from;
  return dot(server.to_space.inverse().map(point) - gradient.from, way) / dot(way, way);
}

// Sets both along one gradient, and gives that. Nothing if their stripes cross.
std::optional<PaintServer> common_gradient(Ramp& one, Ramp& other) {
  PaintServer server = *one.paint.server;
  auto& own = std::get<Gradient>(server.kind);
  const Gradient& theirs = *other.gradient();
  if (server.to_space == other.paint.server->to_space && has_same_rings(own, theirs)) {
    return server;
  }
  const auto is_padded_line = [](const Gradient& gradient) {
    return !gradient.is_radial && gradient.spread == Gradient::Spread::pad;
  };
  if (!is_padded_line(own) || !is_padded_line(theirs)) {
    return std::nullopt;
  }
  const Point way = own.to - own.from;
  const auto their_offset = [&](Point step) {
    return offset_at(*other.paint.server, server.to_space.map(own.from + step));
  };
  const double start = their_offset({});
  const double slope = their_offset(way) - start;
  if (!(std::abs(their_offset({-way.y, way.x}) - start) < 1e-6 * std::abs(slope))) {
    return std::nullopt;
  }
  const double low = std::min({0.0, -start / slope, (1 - start) / slope});
  const double high = std::max({1.0, -start / slope, (1 - start) / slope});
  own.to = own.from + way * high;
  own.from = own.from + way * low;
  one.start = low;
  one.slope = high - low;
  other.start = start + slope * low;
  other.slope = slope * (high - low);
  return server;
}

struct Sample {
  double t;
  Channels color;
};

class Sampler {
public:
  Sampler(const Ramp& top, const Ramp& bottom, const ColorMix& mix)
      : top_(top), bottom_(bottom), mix_(mix) {}

  Channels at(double t, bool probes = false) const {
    return mix_(top_.at(t, probes), bottom_.at(t, probes));
  }

  /// Straight lines between them stay within an unseen step of the mix.
  std::vector<Sample> samples() const {
    constexpr double beside = 1e-7; // a stop, where the colour may jump
    std::vector<double> places{0, 1};
    for (const Ramp* const ramp : {&top_, &bottom_}) {
      for (std::size_t i = 0; ramp->gradient() != nullptr && i < ramp->gradient()->stops->size();
           ++i) {
        places.push_back(std::clamp(
            ((*ramp->gradient()->stops)[i].offset - ramp->start) / ramp->slope, 0.0, 1.0));
      }
    }
    std::sort(places.begin(), places.end());
    std::vector<Sample> all{{0, at(-beside)}};
    for (const double t : places) {
      if (t > all.back().t + 2 * beside) {
        add_up_to({t, at(t - beside)}, all);
      }
      const Channels after = at(t + beside);
      if (!std::equal(after.begin(), after.end(), all.back().color.begin(),
                      [](double a, double b) { return std::abs(a - b) <= unseen_step; })) {
        all.push_back({t, after});
      }
    }
    return all;
  }

private:
  void add_up_to(const Sample& end, std::vector<Sample>& all) const {
    constexpr double finest = 1.0 / 512;
    const Sample start = all.back();
    const auto strays = [&](double share) {
      return distance_between(at(start.t + (end.t - start.t) * share),
                              partway(start.color, end.color, share)) > unseen_step;
    };
    if (end.t - start.t > finest && any_of(std::array{0.13, 0.31, 0.5, 0.69, 0.87}, strays)) {
      const double middle = (start.t + end.t) / 2;
      add_up_to({middle, at(middle)}, all);
      add_up_to(end, all);
    } else {
      all.push_back(end);
    }
  }

  const Ramp& top_;
  const Ramp& bottom_;
  const ColorMix& mix_;
};

// `like` gives the kind of each colour.
Paint paint_through(const std::vector<Sample>& samples, std::optional<PaintServer> server,
                    const Paint& like) {
  const auto flat = [&](const Rgba& color) { return Paint{like.kind, color, like.written}; };
  const Channels& first = samples[0].color;
  if (!server || all_of(samples, [&](const Sample& sample) {
        return distance_between(sample.color, first) <= unseen_step;
      })) {
    return flat(rgba_of(first));
  }
  const bool has_one_alpha = all_of(samples, [&](const Sample& sample) {
    return std::abs(sample.color[alpha_channel] - first[alpha_channel]) < 1 - least_opaque;
  });
  auto& gradient = std::get<Gradient>(server->kind);
  gradient.is_in_linear_light = false;
  gradient.stops = std::make_shared<const std::vector<GradientStop>>(
      transformed(samples, [&](const Sample& one) {
        const Rgba color = rgba_of(one.color);
        return GradientStop{one.t, flat({color.rgb, has_one_alpha ? 1 : color.alpha})};
      }));
  return {Paint::Kind::server,
          {0, has_one_alpha ? first[alpha_channel] : 1},
          {},
          std::make_shared<const PaintServer>(std::move(*server))};
}

} // namespace

std::vector<Channels> colors_of(const Paint& paint) {
  const auto* const gradient = server_of<Gradient>(paint);
  return gradient == nullptr ? std::vector{channels_of(paint.color)}
                             : transformed(*gradient->stops, [&](const GradientStop& stop) {
                                 return channels_of({stop.paint.color.rgb,
                                                     stop.paint.color.alpha * paint.color.alpha});
                               });
}

MixedPaint mixed(const Paint& top, const Paint& bottom, const ColorMix& mix) {
  Ramp upper{top};
  Ramp lower{bottom};
  bool is_exact = true;
  std::optional<PaintServer> server;
  if (upper.gradient() != nullptr && lower.gradient() != nullptr &&
      !(server = common_gradient(upper, lower))) {
    Ramp& evener = upper.spread() < lower.spread() ? upper : lower;
    is_exact = evener.spread() <= unseen_step;
    evener.paint = {Paint::Kind::color, mean_color(evener.paint)};
  }
  if (const Ramp& varied = upper.gradient() != nullptr ? upper : lower;
      !server && varied.gradient() != nullptr) {
    server = *varied.paint.server;
  }
  const Sampler sampler(upper, lower, mix);
  const std::vector<Sample> samples =
      server ? sampler.samples() : std::vector{Sample{0, sampler.at(0)}};
  if (server && !covers_the_plane(std::get<Gradient>(server->kind))) {
    const auto outside = [](const Ramp& ramp) {
      return ramp.gradient() != nullptr ? Channels{} : ramp.at(0, false);
    };
    is_exact = is_exact && mix(outside(upper), outside(lower))[alpha_channel] == 0;
  }

  const auto holds_everywhere = [&](const auto& expected) {
    return all_of(samples, [&](const Sample& sample) {
      return all_of(std::array{false, true}, [&](bool probes) {
        const Channels found = sampler.at(sample.t, probes);
        Channels wanted = expected(sample.t, probes);
        wanted[alpha_channel] = sampler.at(sample.t)[alpha_channel];
        return distance_between(found, wanted) <= unseen_step;
      });
    });
  };
  const Paint fixed{Paint::Kind::color};
  if ((!follows_the_page(top) && !follows_the_page(bottom)) ||
      holds_everywhere([&](double t, bool) { return sampler.at(t); })) {
    return {paint_through(samples, server, fixed), is_exact};
  }
  const bool are_two = follows_the_page(top) && follows_the_page(bottom) && top.is_visible() &&
                       bottom.is_visible() && color_text(top) != color_text(bottom);
  for (const Ramp* const ramp : {&upper, &lower}) {
    if (!are_two && !ramp->paint.server && follows_the_page(ramp->paint) &&
        holds_everywhere([&](double t, bool probes) { return ramp->at(t, probes); })) {
      return {paint_through(samples, server, ramp->paint), is_exact};
    }
  }
  return {paint_through(samples, server, fixed), false};
}

} // namespace svgnorm::scene
