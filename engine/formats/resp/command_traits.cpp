#include "engine/formats/resp/command_traits.h"

#include <algorithm>
#include <string>
#include <unordered_set>

namespace keyscope {
namespace {

using NameSet = std::unordered_set<ByteView>;

NameSet nameSet(ByteView list) {
    NameSet names;
    for (size_t start = 0, end = 0; start < list.size(); start = end + 1) {
        end = std::min(list.find(' ', start), list.size());
        names.insert(list.substr(start, end - start));
    }
    return names;
}

/// Empty for a word that is missing, or too long to be a name.
std::string lowerWord(const Command& command, size_t index) {
    constexpr qsizetype longestName = 32;
    if (index >= command.words().size() || command.words()[index].size() > longestName)
        return {};
    std::string word(view(command.words()[index]));
    std::ranges::transform(word, word.begin(), toLowerAscii);
    return word;
}

/// 0 for none.
size_t keyPosition(const Command& command) {
    static const NameSet keyless = nameSet(
        "commandlog hotkeys sentinel "
        "acl asking auth bgrewriteaof bgsave client cluster command config dbsize debug discard echo exec "
        "failover flushall flushdb function hello info keys lastsave latency lolwut module monitor multi "
        "ping psubscribe publish pubsub punsubscribe quit randomkey readonly readwrite replicaof reset role "
        "save scan script select shutdown slaveof slowlog subscribe swapdb time unsubscribe unwatch wait");
    static const NameSet afterOneWord =
        nameSet("bitop json.debug lmpop memory object sintercard xgroup xinfo "
                "zdiff zinter zintercard zmpop zunion");
    static const NameSet afterCount = nameSet("blmpop bzmpop eval eval_ro evalsha evalsha_ro fcall fcall_ro");

    const std::string name = lowerWord(command, 0);
    if (keyless.contains(name))
        return 0;
    if (afterOneWord.contains(name))
        return 2;
    if (afterCount.contains(name))
        return lowerWord(command, 2) == "0" ? 0 : 3;
    if (name != "xread" && name != "xreadgroup")
        return 1;
    for (size_t index = name == "xread" ? 1 : 4; index < command.words().size(); ++index) {
        if (lowerWord(command, index) == "streams")
            return index + 1;
    }
    return 0;
}

} // namespace

bool isNamed(const Command& command, ByteView name) {
    return std::ranges::equal(view(command.words().front()), name, {}, toLowerAscii, toLowerAscii);
}

bool changesNothing(const Command& command) {
    static const NameSet harmless = nameSet(
        // Keys and values
        "bitcount bitpos dbsize dump exists expiretime get getbit getrange hexists hexpiretime hget hgetall "
        "hkeys hlen hmget hpexpiretime hpttl hrandfield hscan hstrlen httl hvals keys lindex llen lpos "
        "lrange mget object pexpiretime pttl randomkey scan scard sismember smembers smismember srandmember "
        "sscan strlen ttl type xinfo xlen xpending xrange xread xrevrange zcard zcount zlexcount zmscore "
        "zrandmember zrange zrangebylex zrangebyscore zrank zrevrange zrevrangebyscore zrevrank zscan zscore "
        "arcount arget arinfo arlen arnext arscan vcard vdim vemb vgetattr vinfo vrange vsim "
        "bf.card bf.exists bf.info cf.count cf.exists cf.info cms.info cms.query tdigest.info tdigest.max "
        "tdigest.min "
        "tdigest.quantile topk.info topk.list ts.get ts.info ts.range ts.revrange "
        "json.arrlen json.debug json.get json.objkeys json.objlen json.strlen json.type "
        // The server refuses any write that these scripts try.
        "eval_ro evalsha_ro fcall_ro "
        // The link and the server
        "asking auth command echo info lastsave monitor ping psubscribe pubsub punsubscribe role select "
        "subscribe time unsubscribe discard multi unwatch watch "
        "acl|whoami client|getname client|id client|info client|list client|no-touch client|setname "
        "client|tracking "
        "cluster|info "
        "cluster|keyslot cluster|myid cluster|nodes cluster|shards cluster|slots config|get latency|latest "
        "acl|cat acl|getuser acl|list acl|users client|getredir client|trackinginfo cluster|countkeysinslot "
        "cluster|getkeysinslot "
        "cluster|links cluster|myshardid cluster|replicas cluster|slot-stats commandlog|get commandlog|len "
        "function|dump "
        "function|list function|stats hotkeys|get latency|doctor latency|graph latency|histogram "
        "latency|history "
        "memory|malloc-stats module|list "
        "memory|doctor memory|stats memory|usage script|exists script|kill sentinel|get-master-addr-by-name "
        "sentinel|masters sentinel|replicas sentinel|sentinels slowlog|get slowlog|len");
    const std::string name = lowerWord(command, 0);
    return harmless.contains(name) || harmless.contains(name + '|' + lowerWord(command, 1));
}

const Bytes* routingKey(const Command& command) {
    const size_t position = keyPosition(command);
    return position > 0 && position < command.words().size() ? &command.words()[position] : nullptr;
}

} // namespace keyscope
