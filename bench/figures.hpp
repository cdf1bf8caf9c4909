// The closing table: each figure, what was measured, and whether that meets its target.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace bench {

/// Keeps the median of every counter, and passes the runs on to Google Benchmark's own display.
class Results : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& context) override;
    void ReportRuns(const std::vector<Run>& runs) override;
    void Finalize() override;

    [[nodiscard]] std::optional<double> find(const std::string& benchmark,
                                             const std::string& counter) const;
    /// Whether standard output is for people, and not JSON or CSV.
    [[nodiscard]] bool on_console() const;

private:
    benchmark::BenchmarkReporter* display_ = benchmark::CreateDefaultDisplayReporter();
    std::map<std::pair<std::string, std::string>, double> medians_;
};

/// Gives nothing if a benchmark that it needs did not run.
using Reading = std::function<std::optional<double>(const Results&)>;

Reading counter(std::string benchmark, std::string name);
/// In bytes a second.
Reading speed(std::string benchmark);
Reading ratio(Reading numerator, Reading denominator);
Reading constant(double value);
Reading largest(std::vector<Reading> readings);
/// The largest over the smallest.
Reading spread(const std::vector<Reading>& readings);

enum class Target : std::uint8_t { none, at_least, at_most };

struct Figure {
    std::string title;
    Reading reading;
    std::string unit;
    Target target = Target::none;
    double bound = 0;
};

/// A Markdown table of the figures that were measured.
void print_figures(std::ostream& out, const std::vector<Figure>& figures, const Results& results);

}  // namespace bench
