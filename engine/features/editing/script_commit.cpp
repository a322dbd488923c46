#include "engine/features/editing/script_commit.h"

#include <QCryptographicHash>

namespace keyscope {
namespace {

// ARGV: the number of questions; each question and the digest of its answer; the writes. A command is the
// number of its words and the words. A script is not rolled back, so permissions are checked beforehand.
constexpr const char* commitScript = R"lua(
local at = 1
local function word() at = at + 1 return ARGV[at] end
local function command()
  local words = {}
  for i = 1, tonumber(word()) do words[i] = word() end
  return words
end
local function flat(reply)
  if type(reply) == 'number' then return string.format(':%.0f', reply) end
  if type(reply) == 'string' then return '$' .. #reply .. ':' .. reply end
  if not reply then return '_' end
  if reply.ok then return flat(reply.ok) end
  local items = {}
  for i, item in ipairs(reply) do items[i] = flat(item) end
  return '[' .. table.concat(items) .. ']'
end
for i = 1, tonumber(ARGV[1]) do
  if redis.sha1hex(flat(redis.pcall(unpack(command())))) ~= word() then return false end
end
local writes, replies = {}, {}
while at < #ARGV do writes[#writes + 1] = command() end
for i, write in ipairs(writes) do
  if redis.acl_check_cmd and not redis.acl_check_cmd(unpack(write)) then
    return redis.error_reply('NOPERM this user may not run ' .. write[1])
  end
end
for i, write in ipairs(writes) do
  replies[i] = redis.pcall(unpack(write))
  if type(replies[i]) == 'table' and replies[i].err then break end
end
return replies
)lua";

/// As the script's flat().
Bytes flattened(const Reply& reply) {
    if (reply.isInteger())
        return ':' + Bytes::number(reply.integer);
    if (reply.isNil())
        return "_";
    if (!reply.isArray())
        return '$' + Bytes::number(reply.bytes.size()) + ':' + reply.bytes;
    Bytes items;
    for (const Reply& item : reply.items)
        items += flattened(item);
    return '[' + items + ']';
}

void addCounted(Command& script, const Command& command) {
    script.add(command.words().size());
    for (const Bytes& word : command.words())
        script.add(word);
}

} // namespace

Task<Result<Commit>> commitByScript(Link* link, Bytes key, Pipeline questions, Replies answers,
                                    Pipeline writes) {
    Pipeline pipeline;
    Command& script = pipeline.emplace_back("EVAL", commitScript, 1, key, questions.size());
    for (size_t i = 0; i < questions.size(); ++i) {
        addCounted(script, questions[i]);
        script.add(QCryptographicHash::hash(flattened(answers[i]), QCryptographicHash::Sha1).toHex());
    }
    for (const Command& write : writes)
        addCounted(script, write);
    auto replies = co_await link->send(std::move(pipeline));
    if (!replies)
        co_return replies.error();
    Commit commit;
    if (replies->front().isArray())
        commit = {Commit::Kind::Executed, std::move(replies->front().items)};
    else if (!replies->front().isNil())
        commit = {Commit::Kind::Refused, std::move(*replies)};
    co_return commit;
}

} // namespace keyscope
