// Narrowing a failed batch, with runners that stand in for a process.
#include "oracle/compare/check.hpp"
#include "oracle/infer/infer.hpp"
#include "subjects.hpp"

#include <doctest/doctest.h>

#include <algorithm>

using namespace oracle_test;
using Ending = Run::Ending;

namespace {

/// Right, until `stops(text, lines so far)`. A buffered one then loses all its answers.
template <class Stops>
Runner stopping(Ending ending, bool buffered, Stops stops, std::size_t& failed_runs) {
    return [=, &failed_runs, right = printer(math())](const Batch& batch) -> Result<Run> {
        Run run;
        for (const std::string& text : batch.inputs) {
            if (stops(text, run.answers.size())) {
                ++failed_runs;
                run.answers.resize(buffered ? 0 : run.answers.size());
                return Run{run.answers, ending, "stops", "last words\n"};
            }
            run.answers.push_back(right(text));
        }
        return run;
    };
}

}  // namespace

TEST_CASE("a crash or hang is narrowed and shrunk, in few failed runs") {
    const auto deep = [](const std::string& text, std::size_t) {
        return std::ranges::count(text, '%') >= 3;
    };
    for (const Ending ending : {Ending::crashed, Ending::hung}) {
        for (const bool buffered : {false, true}) {
            std::size_t failed_runs = 0;
            Session session{stopping(ending, buffered, deep, failed_runs)};
            const Report report = check(math(), session, {.triples = 0});
            REQUIRE(report.findings.size() == 1);
            CHECK(report.findings[0].kind ==
                  (ending == Ending::hung ? Finding::Kind::hang : Finding::Kind::crash));
            CHECK(report.findings[0].input == "a % b % c % d");
            CHECK(report.findings[0].explanation ==
                  "The parser stops. Its standard error ends:\nlast words");
            CHECK(report.unasked > 0);
            CHECK(failed_runs <= 20);
        }
    }
}

TEST_CASE("a fault of long runs alone is still a finding") {
    for (const Ending ending : {Ending::crashed, Ending::hung, Ending::garbled}) {
        std::size_t failed_runs = 0;
        Session session{stopping(
            ending, false, [](const auto&, std::size_t lines) { return lines == 40; },
            failed_runs)};
        const Report report = check(math(), session, few());
        REQUIRE(report.findings.size() == 1);
        CHECK(report.findings[0].explanation.find("shorter runs") != std::string::npos);
    }
}

TEST_CASE("a parser that is only slow and buffers gets shorter runs, and passes") {
    Session session{[right = printer(math())](const Batch& batch) -> Result<Run> {
        Run run{.share_of_timeout = static_cast<double>(batch.inputs.size()) / 20};
        if (run.share_of_timeout > 1) {
            return Run{.ending = Ending::hung};
        }
        for (const std::string& text : batch.inputs) {
            run.answers.push_back(right(text));
        }
        return run;
    }};
    const Report report = check(math(), session, few());
    CHECK(report);
    CHECK(report.accepted == report.cases);
}

TEST_CASE("one stalled run is not a hang") {
    std::size_t failed_runs = 0;
    const auto once = [&](const std::string&, std::size_t) { return failed_runs == 0; };
    Session session{stopping(Ending::hung, true, once, failed_runs)};
    CHECK(check(math(), session, few()));
    CHECK(failed_runs == 1);
}

TEST_CASE("a crash on an input that is no case is reported too") {
    std::size_t failed_runs = 0;
    const auto on_zero = [](const std::string& text, std::size_t) { return text == "0"; };
    Session session{stopping(Ending::crashed, false, on_zero, failed_runs)};
    session.ask(std::vector<std::string>{"0"});
    const Inference inference = infer(math(), session, few());
    CHECK_FALSE(inference);
    REQUIRE(inference.report.findings.size() == 1);
    CHECK(inference.report.findings[0].input == "0");
}

TEST_CASE("a parser that cannot start is an error, not a finding") {
    Session session{[](const Batch&) -> Result<Run> { return Error{Error::Kind::io, "gone"}; }};
    CHECK(text_of(check(math(), session, few())) == "error: gone");
    CHECK(text_of(infer(math(), session, few())) == "error: gone");
}
