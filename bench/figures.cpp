#include "figures.hpp"

#include <algorithm>
#include <array>
#include <iomanip>
#include <ostream>
#include <sstream>

namespace bench {

bool Results::ReportContext(const Context& context) {
    return display_->ReportContext(context);
}

void Results::ReportRuns(const std::vector<Run>& runs) {
    std::vector<Run> shown;
    for (const Run& run : runs) {
        // A median follows its repetitions, and a lone run has none.
        const bool typical = run.run_type == Run::RT_Iteration || run.aggregate_name == "median";
        if (typical) {
            for (const auto& [name, value] : run.counters) {
                medians_[{run.run_name.function_name, name}] = value;
            }
        }
        if (typical || run.aggregate_name == "cv" || !on_console()) {
            shown.push_back(run);
        }
    }
    display_->ReportRuns(shown);
}

void Results::Finalize() {
    display_->Finalize();
}

std::optional<double> Results::find(const std::string& benchmark,
                                    const std::string& counter) const {
    const auto found = medians_.find({benchmark, counter});
    return found == medians_.end() ? std::nullopt : std::optional{found->second};
}

bool Results::on_console() const {
    return dynamic_cast<const benchmark::ConsoleReporter*>(display_) != nullptr;
}

namespace {

Reading combine(std::vector<Reading> readings, double (*function)(const std::vector<double>&)) {
    return [readings = std::move(readings), function](const Results& results) {
        std::vector<double> values;
        for (const Reading& reading : readings) {
            if (const std::optional<double> value = reading(results)) {
                values.push_back(*value);
            }
        }
        return values.size() == readings.size() ? std::optional{function(values)} : std::nullopt;
    };
}

using Row = std::array<std::string, 4>;

Row row_of(const Figure& figure, double value) {
    std::ostringstream measured;
    measured << std::fixed << std::setprecision(value < 100 ? 2 : 0) << value << figure.unit;
    if (figure.target == Target::none) {
        return {figure.title, measured.str()};
    }
    const bool at_least = figure.target == Target::at_least;
    std::ostringstream target;
    target << (at_least ? "at least " : "at most ") << figure.bound << figure.unit;
    const bool met = at_least ? value >= figure.bound : value <= figure.bound;
    return {figure.title, measured.str(), target.str(), met ? "met" : "MISSED"};
}

}  // namespace

Reading counter(std::string benchmark, std::string name) {
    return [benchmark = std::move(benchmark), name = std::move(name)](const Results& results) {
        return results.find(benchmark, name);
    };
}

Reading speed(std::string benchmark) {
    return counter(std::move(benchmark), "bytes_per_second");
}

Reading ratio(Reading numerator, Reading denominator) {
    return combine({std::move(numerator), std::move(denominator)},
                   [](const std::vector<double>& values) { return values[0] / values[1]; });
}

Reading constant(double value) {
    return [value](const Results&) { return value; };
}

Reading largest(std::vector<Reading> readings) {
    return combine(std::move(readings),
                   [](const std::vector<double>& values) { return std::ranges::max(values); });
}

Reading spread(const std::vector<Reading>& readings) {
    return combine(readings, [](const std::vector<double>& values) {
        return std::ranges::max(values) / std::ranges::min(values);
    });
}

void print_figures(std::ostream& out, const std::vector<Figure>& figures, const Results& results) {
    std::vector<Row> rows{{"figure", "measured", "target", "verdict"},
                          {"---", "---", "---", "---"}};
    for (const Figure& figure : figures) {
        if (const std::optional<double> value = figure.reading(results)) {
            rows.push_back(row_of(figure, *value));
        }
    }
    if (rows.size() == 2) {
        return;
    }
    std::array<int, 4> widths{};
    for (const Row& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], static_cast<int>(row[column].size()));
        }
    }
    for (const Row& row : rows) {
        out << "\n|";
        for (std::size_t column = 0; column < row.size(); ++column) {
            out << ' ' << std::left << std::setw(widths[column]) << row[column] << " |";
        }
    }
    out << '\n';
}

}  // namespace bench
