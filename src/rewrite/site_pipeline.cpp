#include "rewrite/site_pipeline.hpp"

#include "rewrite/site_converter.hpp"
#include "support/threads/parallel.hpp"

#include <list>
#include <mutex>

namespace svgnorm::rewrite {
namespace {

struct Slot {
  SiteBatch batch;
  RewriteResult result;

  // Of a part. They count only if the data before it turns out to be sound.
  bool is_sound = true;
  std::exception_ptr failure;
};

/// What the parts of a long path have come to so far.
struct LongPath {
  bool is_sound = true;
  bool has_changed = false;
  bool has_new_pieces = false;
};

class SitePipeline {
public:
  SitePipeline(const SiteWork& work, const RewritePlan& options, PieceAllowance& allowance)
      : work_(work), options_(options), allowance_(allowance), batcher_(work.source, options) {}

  RewriteResult run() {
    if (work_.may_morph) {
      match_keyframes();
    }
    const std::size_t threads =
        std::min(options_.threads, work_.input_size / (2 * options_.batch_size) + 1);
    slots_.resize(slots_for(threads));
    run_in_stages({.take = [this](std::size_t slot) { return take(slots_[slot].batch); },
                   .work = [this](std::size_t slot) { convert(slots_[slot]); },
                   .deliver = [this](std::size_t slot) { deliver(slots_[slot]); }},
                  threads);
    return std::move(result_);
  }

private:
  void match_keyframes() {
    std::vector<const PathSite*> keyframes;
    while (batcher_.next(found_ahead_.emplace_back())) {
      for (const PathSite& site : found_ahead_.back().sites) {
        if (site.morph_group != no_element) {
          keyframes.push_back(&site);
        }
      }
    }
    SiteConverter converter(options_, allowance_, result_);
    morphs_ = plan_morphs(keyframes, options_.path.method.kind,
                          [&](const PathSite& site, std::vector<std::size_t>& counts) {
                            return converter.try_out(site, counts);
                          });
  }

  bool take(SiteBatch& batch) {
    if (!found_ahead_.empty()) {
      batch = std::move(found_ahead_.front());
      found_ahead_.pop_front();
      return true;
    }
    const std::lock_guard lock(caller_mutex_);
    return batcher_.next(batch);
  }

  void convert(Slot& slot) const {
    SiteBatch& batch = slot.batch;
    if (!batch.part) {
      SiteConverter(options_, allowance_, slot.result).convert(batch.sites, morphs_);
    } else {
      try {
        PieceAllowance own = allowance_.renewed();
        slot.is_sound =
            SiteConverter(options_, own, slot.result).convert_part(batch.sites[0], *batch.part);
      } catch (const InputError&) {
        slot.failure = std::current_exception();
      }
    }
    if (work_.stream != nullptr) {
      slot.result.edits.sort();
    }
  }

  void join_part(Slot& slot, const SitePart& part) {
    PathSite& site = slot.batch.sites[0];
    const std::exception_ptr failure = std::exchange(slot.failure, nullptr);
    LongPath& path = long_path_ = part.begin == 0 ? LongPath{} : long_path_;
    if (!path.is_sound) { // what follows an error is kept as written
      slot.result = {};
    } else if (failure) {
      std::rethrow_exception(failure);
    } else {
      Statistics& counts = slot.result.counts;
      allowance_.spend(counts.pieces);
      counts.paths = path.has_changed ? 0 : counts.paths;
      path = {slot.is_sound, path.has_changed || counts.paths > 0,
              path.has_new_pieces || site.has_new_pieces};
    }
    site.has_new_pieces = path.has_new_pieces && part.end == site.data.size();
  }

  void deliver(Slot& slot) {
    if (const std::optional<SitePart>& part = slot.batch.part) {
      join_part(slot, *part);
    }
    if (work_.stream != nullptr) {
      work_.stream->add(slot.result.edits);
      slot.result.edits.clear();
    }
    result_.take_from(slot.result);
    const std::lock_guard lock(caller_mutex_);
    for (const PathSite& site : slot.batch.sites) {
      if ((site.has_new_pieces || site.held.any()) && work_.on_curves) {
        work_.on_curves(site);
      }
    }
  }

  const SiteWork& work_;
  const RewritePlan& options_;
  PieceAllowance& allowance_;
  SiteBatcher batcher_;
  std::mutex caller_mutex_;
  std::list<SiteBatch> found_ahead_;
  MorphPlans morphs_;
  std::vector<Slot> slots_;
  LongPath long_path_;
  RewriteResult result_;
};

} // namespace

RewriteResult convert_sites(const SiteWork& work, const RewritePlan& options,
                            PieceAllowance& allowance) {
  return SitePipeline(work, options, allowance).run();
}

} // namespace svgnorm::rewrite
