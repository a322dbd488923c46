#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

/// A run of bytes that both strings have.
struct CommonRun {
    size_t inLeft = 0;
    size_t inRight = 0;
    size_t length = 0;
};

/// The runs that make up a longest common subsequence, the last first.
std::vector<CommonRun> commonRuns(ByteView left, ByteView right) {
    const size_t width = right.size() + 1;
    if ((left.size() + 1) * width * sizeof(quint32) > longestString)
        fail("Insufficient memory, transient memory for LCS exceeds proto-max-bulk-len");
    std::vector<quint32> lengths((left.size() + 1) * width);
    const auto at = [&](size_t i, size_t j) -> quint32& { return lengths[i * width + j]; };
    for (size_t i = 1; i <= left.size(); ++i) {
        for (size_t j = 1; j <= right.size(); ++j)
            at(i, j) =
                left[i - 1] == right[j - 1] ? at(i - 1, j - 1) + 1 : std::max(at(i - 1, j), at(i, j - 1));
    }
    std::vector<CommonRun> runs;
    for (size_t i = left.size(), j = right.size(); i > 0 && j > 0;) {
        if (left[i - 1] != right[j - 1]) {
            at(i - 1, j) > at(i, j - 1) ? --i : --j;
            continue;
        }
        if (runs.empty() || runs.back().inLeft != i || runs.back().inRight != j)
            runs.emplace_back();
        runs.back() = {--i, --j, runs.back().length + 1};
    }
    return runs;
}

void replyRuns(Call& call, const std::vector<CommonRun>& runs, bool withLengths) {
    call.reply.array(runs.size());
    for (const CommonRun& run : runs) {
        call.reply.array(withLengths ? 3 : 2);
        for (const size_t start : {run.inLeft, run.inRight}) {
            call.reply.array(2);
            call.replyCount(start);
            call.replyCount(start + run.length - 1);
        }
        if (withLengths)
            call.replyCount(run.length);
    }
}

void longestCommonSubsequence(Call& call) {
    const std::array keys{call.readKey(call[1]), call.readKey(call[2])};
    if (std::ranges::any_of(
            keys, [](const Key* key) { return key && key->value.value.type() != ValueType::String; }))
        fail("The specified keys must contain string values");
    bool onlyLength = false;
    bool indexes = false;
    bool withLengths = false;
    qint64 shortest = 0;
    for (size_t i = 3; i < call.size(); ++i) {
        if (call.is(i, "idx"))
            indexes = true;
        else if (call.is(i, "len"))
            onlyLength = true;
        else if (call.is(i, "withmatchlen"))
            withLengths = true;
        else if (call.is(i, "minmatchlen", 1))
            shortest = call.integer(++i);
        else
            syntaxError();
    }
    if (onlyLength && indexes)
        fail("If you want both the length and indexes, please just use IDX.");

    const ByteView left = keys[0] ? keys[0]->value.value.bytes() : "";
    std::vector<CommonRun> runs = commonRuns(left, keys[1] ? keys[1]->value.value.bytes() : "");
    std::string common;
    for (const CommonRun& run : runs)
        common.insert(0, left.substr(run.inLeft, run.length));
    if (!indexes)
        return onlyLength ? call.replyCount(common.size()) : call.reply.bulk(common);
    std::erase_if(runs, [shortest](const CommonRun& run) { return std::cmp_less(run.length, shortest); });
    call.reply.map(2);
    call.reply.bulk("matches");
    replyRuns(call, runs, withLengths);
    call.replyField("len", std::ssize(common));
}

} // namespace

CommandList lcsCommands() {
    return {"string", {{"lcs", -3, Reads, twoKeys, longestCommonSubsequence}}};
}

} // namespace keyscope::embedded
