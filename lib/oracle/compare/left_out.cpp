#include "oracle/compare/left_out.hpp"

#include <siding/parse.hpp>

#include <algorithm>
#include <iterator>
#include <unordered_set>

namespace siding::oracle {

using Status = Verdict::Status;

void drop_cases_with(const std::vector<std::string>& operands, Cases& cases,
                     const Grammar& grammar) {
    Parser parser{grammar};
    cases.drop([&](const std::string& text) {
        const auto is_in_text = [&](const std::string& operand) {
            return text.find(operand) != std::string::npos &&
                   std::ranges::count(atoms_of(parser.parse(text)), operand) != 0;
        };
        return std::ranges::any_of(operands, is_in_text);
    });
}

std::vector<std::string> leave_out_operands(Cases& cases, Judge& judge, const Session& session) {
    const Vocabulary& vocabulary = judge.vocabulary();
    std::vector<std::string> unsupported;
    std::ranges::copy_if(
        vocabulary.samples(), std::back_inserter(unsupported),
        [&](const std::string& sample) { return std::ranges::count(cases.usual, sample) != 0; });
    // A subject that fails on the plainest case must show that first.
    std::vector<std::string> lone = unsupported;
    lone.insert(lone.begin(), write(atom(vocabulary)));
    judge.decide(lone);
    std::erase_if(unsupported, [&](const std::string& sample) {
        const Reply* reply = session.reply(sample);
        return reply == nullptr ||
               (!reply->is_error() && judge.verdict(sample).status != Status::undecided);
    });
    drop_cases_with(unsupported, cases, vocabulary.grammar());
    return unsupported;
}

std::vector<LeftOut> leave_out_spellings(Cases& cases, Judge& judge) {
    const Vocabulary& vocabulary = judge.vocabulary();
    std::vector<LeftOut> unsupported;
    std::unordered_set<std::string> dropped;
    const auto is_refused = [&](const std::string& text) {
        const Verdict& verdict = judge.verdict(text);
        return (verdict.failed() || verdict.status == Status::ignored) && !verdict.stopped &&
               verdict.kind != Finding::Kind::grouping;
    };
    Parser parser{vocabulary.grammar()};
    judge.decide(cases.usual);
    for (const auto& [layout, texts] : cases.by_layout) {
        std::vector<std::string> refused;
        std::size_t others = 0;
        for (const std::string& text : texts) {
            // An operator that the subject lacks says nothing about the layout.
            const Verdict& plain = judge.verdict(write(Term{parser.parse(text), vocabulary}));
            if (plain.status == Status::accepted || plain.status == Status::undecided) {
                refused.insert(refused.end(), is_refused(text) ? 1 : 0, text);
                others += is_refused(text) ? 0U : 1U;
            }
        }
        if (refused.size() > others) {
            unsupported.push_back(
                {layout->name, std::ranges::min(refused, {}, [](const std::string& text) {
                     return text.size();
                 })});
            dropped.insert(texts.begin(), texts.end());
        }
    }
    cases.drop([&](const std::string& text) { return dropped.contains(text); });
    return unsupported;
}

}  // namespace siding::oracle
