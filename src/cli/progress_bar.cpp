#include "cli/progress_bar.hpp"

#include <algorithm>
#include <utility>

#include "cli/files.hpp"

namespace isoroot::cli {
namespace {

constexpr std::string_view clear_line = "\r\x1b[K";

std::string duration_text(double seconds) {
  const auto whole = static_cast<std::uint64_t>(std::min(seconds + 1, 1e15));
  if (whole < 120) return std::to_string(whole) + " s";
  return whole < 7200 ? std::to_string(whole / 60) + " min" : std::to_string(whole / 3600) + " h";
}

}  // namespace

ProgressBar::~ProgressBar() {
  if (drawn_at_ > 0) say(clear_line);
}

void ProgressBar::update(const Progress& progress) {
  constexpr std::size_t width = 20;
  const double now = clock_.elapsed();
  if (progress.stage != last_.stage || progress.paths != last_.paths ||
      progress.paths_done <= last_.paths_done) {
    paced_from_ = now;
    done_then_ = progress.paths_done;
  }
  // A stage that reports only its beginning must not be hidden by the pace of drawing.
  const bool begins = std::exchange(last_, progress).stage != progress.stage;
  if (now < 1 || (now < drawn_at_ + 0.1 && !begins)) return;
  drawn_at_ = now;
  const double share = progress.paths == 0 ? progress.cleared
                                           : static_cast<double>(progress.paths_done) /
                                                 static_cast<double>(progress.paths);
  const auto filled = static_cast<std::size_t>(width * std::clamp(share, 0.0, 1.0));
  std::string line = std::string(clear_line) + "[" + std::string(filled, '#') +
                     std::string(width - filled, '.') + "] " + progress.stage + ": ";
  if (progress.paths > 0)
    line += std::to_string(progress.paths_done) + "/" + std::to_string(progress.paths) + " paths, ";
  line += std::to_string(progress.real_roots) + " real roots";
  if (progress.paths_done > done_then_) {
    const double pace = (now - paced_from_) / static_cast<double>(progress.paths_done - done_then_);
    line += ", " + duration_text(pace * static_cast<double>(progress.paths - progress.paths_done)) +
            " left";
  }
  say(line);
}

}  // namespace isoroot::cli
