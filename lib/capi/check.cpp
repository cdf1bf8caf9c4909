// The oracle, with a callback as its subject.

#include "capi/boundary.hpp"
#include "oracle/compare/names.hpp"
#include "text/number.hpp"
#include "text/quote.hpp"

#include <siding/oracle.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <sstream>

using namespace siding;
using namespace siding::capi;

struct siding_answer {  // NOLINT(readability-identifier-naming): C's name
    Tag tag = Tag::answer;
    std::optional<std::string> text;
};

namespace {

using oracle::Options;

// Each reads an option's value, and gives false if it cannot.

template <auto Member>
bool read_count(std::string_view text, Options& options) {
    const auto read = std::from_chars(text.data(), text.data() + text.size(), options.*Member);
    return read.ec == std::errc{} && read.ptr == text.data() + text.size();
}

template <auto Member>
bool read_flag(std::string_view text, Options& options) {
    options.*Member = text == "true";
    return text == "true" || text == "false";
}

template <auto Member>
bool read_one_more(std::string_view text, Options& options) {
    (options.*Member).emplace_back(text);
    return true;
}

template <auto Member>
bool read_text(std::string_view text, Options& options) {
    options.*Member = text;
    return true;
}

bool read_ignored(std::string_view text, Options& options) {
    const auto kind = oracle::named<oracle::Finding::Kind>(oracle::kind_names, text);
    options.ignore.push_back(kind.value_or(oracle::Finding::Kind::grouping));
    return kind.has_value();
}

bool read_answer(std::string_view text, Options& options) {
    const auto answer = oracle::named<oracle::Answer>(oracle::answer_names, text);
    options.answer = answer.value_or(options.answer);
    return answer.has_value();
}

template <auto Member>
bool read_amount(std::string_view text, Options& options) {
    options.*Member = detail::read_double(text).value_or(-1);
    return options.*Member >= 0;
}

struct Option {
    std::string_view name;
    bool (*read)(std::string_view text, Options& options);
};

constexpr auto known_options = std::to_array<Option>({
    {"answer", read_answer},
    {"seed", read_count<&Options::seed>},
    {"count", read_count<&Options::count>},
    {"triples", read_count<&Options::triples>},
    {"malformed", read_flag<&Options::malformed>},
    {"only", read_one_more<&Options::only>},
    {"except", read_one_more<&Options::except>},
    {"operands", read_one_more<&Options::operands>},
    {"tolerance", read_amount<&Options::tolerance>},
    {"wrap", read_text<&Options::wrap>},
    {"corpus", read_one_more<&Options::corpus>},
    {"baseline", read_text<&Options::baseline>},
    {"regroup", read_one_more<&Options::regroup>},
    {"ignore", read_ignored},
    {"plain", read_flag<&Options::plain>},
    {"strict", read_flag<&Options::strict>},
    {"deadline", read_amount<&Options::deadline>},
    {"alike", read_one_more<&Options::alike>},
});

Result<Options> read_options(std::span<const char* const> settings) {
    std::array<std::string_view, known_options.size()> names;
    std::ranges::transform(known_options, names.begin(), &Option::name);
    Options options;
    for (const std::string_view setting : settings) {
        const std::string_view name = setting.substr(0, setting.find('='));
        const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
        if (place == names.size()) {
            return Error{Error::Kind::usage, "unknown option " + detail::backquoted(name) +
                                                 detail::suggestion(name, names)};
        }
        if (name == setting ||
            !known_options[place].read(setting.substr(name.size() + 1), options)) {
            return Error{Error::Kind::usage, detail::backquoted(setting) +
                                                 " is not NAME=VALUE with a value that " +
                                                 detail::backquoted(name) + " can take"};
        }
    }
    return options;
}

/// It leaks nothing if memory runs out between the two texts.
void fill(siding_report& report, const oracle::Report& made) {
    std::ostringstream text;
    text << made;
    const siding_text json = copy_of(to_json(made));
    std::unique_ptr<char[]> held{json.data};
    report = {made.ok() ? 1 : 0, made.cases, made.findings.size(), copy_of(text.str()), {}};
    report.json = {held.release(), json.size};
}

}  // namespace

siding_status siding_answer_set(siding_answer* answer, const char* text, size_t size) {
    return guarded({handle(answer, Tag::answer, "answer"), array(text, size, "text")}, [&] {
        answer->text = std::string_view{text, size};
        return SIDING_OK;
    });
}

siding_status siding_check(const siding_grammar* grammar, siding_subject subject, void* context,
                           const char* const* options, size_t option_count, siding_report* report) {
    std::optional<std::string> unanswered;
    const auto ask = [&](const std::string& expression) {
        siding_answer answer;
        if (!unanswered) {
            unanswered = expression;  // and so it stays, if the subject throws
            subject(context, expression.c_str(), expression.size(), &answer);
        }
        if (answer.text) {
            unanswered.reset();
        }
        return answer.text.value_or("error");
    };
    const auto check = [&] {
        const Result<Options> chosen = read_options({options, option_count});
        if (!chosen) {
            return fail(chosen.error());
        }
        const oracle::Report made = oracle::check(grammar->grammar, ask, chosen.value());
        if (unanswered) {
            return fail(Error{Error::Kind::usage,
                              "the subject gave no answer to " + detail::backquoted(*unanswered)});
        }
        if (made.error) {
            return fail(*made.error);
        }
        fill(*report, made);
        return SIDING_OK;
    };
    return guarded({handle(grammar, Tag::grammar, "grammar"),
                    {subject != nullptr, "subject"},
                    pointers(options, option_count, "options"),
                    output(report, "report")},
                   check);
}

void siding_report_free(siding_report* report) {
    if (report != nullptr) {
        siding_text_free(&report->text);
        siding_text_free(&report->json);
        *report = {};
    }
}
