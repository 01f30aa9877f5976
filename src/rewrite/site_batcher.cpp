#include "rewrite/site_batcher.hpp"

namespace svgnorm::rewrite {

bool SiteBatcher::next(SiteBatch& batch) {
  batch.sites.clear();
  batch.part.reset();
  if (splitter_ && !splitter_->is_at_end()) {
    batch.sites.push_back(long_site_);
    batch.part = SitePart{splitter_->next(), long_tolerance_};
    return true;
  }
  gather(batch.sites);
  const bool has_sites = !batch.sites.empty();
  put_off_long_site(batch.sites);
  return has_sites;
}

// The others need the whole path at once: for its record, keyframes, markers or extent.
bool SiteBatcher::is_to_be_cut(const PathSite& site) const {
  return site.data.size() > 2 * options_.batch_size && site.syntax == PathSyntax::svg &&
         site.expansion == nullptr && site.change == nullptr && site.morph_group == no_element &&
         !site.marked.any() && !site.carries_text && options_.detail == messages::Detail::none &&
         PathSplitter::can_split(options_.path);
}

void SiteBatcher::gather(std::vector<PathSite>& sites) {
  constexpr std::size_t cost_of_site = 32;
  append_all(sites, put_off_);
  put_off_.clear();
  std::size_t cost = 0;
  for (std::size_t counted = 0; has_more_; has_more_ = source_(sites)) {
    for (; counted < sites.size(); ++counted) {
      cost += sites[counted].data.size() + cost_of_site;
    }
    if (cost >= options_.batch_size) {
      return;
    }
  }
}

void SiteBatcher::put_off_long_site(std::vector<PathSite>& sites) {
  auto first = sites.end();
  for (auto site = sites.begin(); site != sites.end(); ++site) {
    if (is_to_be_cut(*site) && (first == sites.end() || site->offset < first->offset)) {
      first = site;
    }
  }
  if (first == sites.end()) {
    return;
  }
  long_site_ = *first;
  long_tolerance_ = long_site_.tolerance(options_);
  splitter_.emplace(long_site_.data, options_.path, options_.batch_size);
  sites.erase(first);
  const auto later = std::stable_partition(sites.begin(), sites.end(), [&](const PathSite& site) {
    return site.input_offset(site.offset) < long_site_.offset;
  });
  put_off_.assign(later, sites.end());
  sites.erase(later, sites.end());
}

} // namespace svgnorm::rewrite
