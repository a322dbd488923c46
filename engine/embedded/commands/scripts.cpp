#include "engine/embedded/scripting/scripts.h"

#include "engine/embedded/server/call.h"

namespace keyscope::embedded {
namespace {

template <bool byDigest>
void evaluate(Call& call) {
    constexpr size_t digestSize = 40;
    const auto noScript = [] { throw CommandError("NOSCRIPT No matching script. Please use EVAL."); };
    if (byDigest && call[1].size() != digestSize)
        noScript();
    call.server.showToMonitors(call.client, call.words); // before the commands that the script sends
    const qint64 keys = call.integer(2);
    if (keys > std::ssize(call.words) - 3)
        fail("Number of keys can't be greater than number of args");
    if (keys < 0)
        fail("Number of keys can't be negative");
    Scripts& scripts = *call.server.scripts;
    const std::string digest = byDigest ? lowerCase(call[1]) : scripts.load(call[1]);
    if (!scripts.contains(digest))
        noScript();
    scripts.run(call, digest, call.words.subspan(3, size_t(keys)), call.words.subspan(3 + size_t(keys)));
}

void findScripts(Call& call) {
    call.reply.array(call.size() - 2);
    for (const ByteView digest : call.words.subspan(2))
        call.reply.integer(call.server.scripts->contains(lowerCase(digest)));
}

void flushScripts(Call& call) {
    if (call.size() > (call.is(2, "sync") || call.is(2, "async") ? 3 : 2))
        fail("SCRIPT FLUSH only support SYNC|ASYNC option");
    call.server.scripts->flush();
    call.reply.ok();
}

void killScript(Call& call) {
    call.server.scripts->kill();
    call.reply.ok();
}

} // namespace

CommandList scriptCommands() {
    constexpr unsigned evaluates = NoScript | Stale | SkipMonitor | NoMandatoryKeys;
    return {"scripting",
            {
                {"eval", -3, evaluates | MayWrite, {.countAt = 2}, evaluate<false>},
                {"evalsha", -3, evaluates | MayWrite, {.countAt = 2}, evaluate<true>},
                {"eval_ro", -3, evaluates | Reads, {.countAt = 2}, evaluate<false>},
                {"evalsha_ro", -3, evaluates | Reads, {.countAt = 2}, evaluate<true>},
                {"script|load", 3, NoScript | Stale, noKeys,
                 [](Call& call) { call.reply.bulk(call.server.scripts->load(call[2])); }},
                {"script|exists", -3, NoScript, noKeys, findScripts},
                {"script|flush", -2, NoScript, noKeys, flushScripts},
                {"script|kill", 2, NoScript | AllowBusy, noKeys, killScript},
            }};
}

} // namespace keyscope::embedded
