#include "apps/cli/progress_bar.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "apps/cli/files.hpp"

namespace isoroot::cli {
namespace {

constexpr std::string_view clear_line = "\r\x1b[K";

std::string duration_text(double seconds) {
  const auto whole = static_cast<std::uint64_t>(std::min(seconds + 1, 1e15));
  if (whole < 120) return std::to_string(whole) + " s";
  return whole < 7200 ? std::to_string(whole / 60) + " min" : std::to_string(whole / 3600) + " h";
}

// One column is left free, since some terminals break the line when the last is written.
std::size_t usable_columns() {
  constexpr std::size_t usual_columns = 80;
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return (known ? size.ws_col : usual_columns) - 1;
}

// The bar gives way to the words, and the words are cut at their start, which says least.
std::string fitted_line(double share, std::string words) {
  constexpr std::size_t widest_bar = 20;
  constexpr std::size_t narrowest_bar = 5;
  const std::size_t columns = usable_columns();
  while (words.size() > columns) {
    const std::size_t part = words.find_first_of(":,");
    if (part == std::string::npos) return words.substr(0, columns);
    words.erase(0, part + 2);
  }
  if (words.size() + narrowest_bar + 3 > columns) return words;
  const std::size_t width = std::min(widest_bar, columns - words.size() - 3);
  const auto filled =
      static_cast<std::size_t>(static_cast<double>(width) * std::clamp(share, 0.0, 1.0));
  return '[' + std::string(filled, '#') + std::string(width - filled, '.') + "] " + words;
}

}  // namespace

ProgressBar::~ProgressBar() {
  if (drawn_at_ > 0) say(clear_line);
}

void ProgressBar::update(const Progress& progress) {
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
  std::string line = progress.stage + ": ";
  if (progress.paths > 0)
    line += std::to_string(progress.paths_done) + "/" + std::to_string(progress.paths) + " " +
            unit_ + ", ";
  line += std::to_string(progress.real_roots) + " real roots";
  if (progress.paths_done > done_then_) {
    const double pace = (now - paced_from_) / static_cast<double>(progress.paths_done - done_then_);
    line += ", " + duration_text(pace * static_cast<double>(progress.paths - progress.paths_done)) +
            " left";
  }
  say(std::string(clear_line) + fitted_line(share, counts_roots ? line : progress.stage));
}

}  // namespace isoroot::cli
