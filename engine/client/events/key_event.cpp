#include "engine/client/events/key_event.h"

#include <charconv>

namespace keyscope {

bool KeyEvent::removesKey() const {
    const ByteView name = view(event);
    return name == "del" || name == "expired" || name == "evicted" || name == "rename_from" ||
           name == "move_from";
}

std::optional<KeyEvent> parseKeyEvent(const Reply& message) {
    constexpr ByteView byEvent = "__keyevent@";
    constexpr ByteView byKey = "__keyspace@";
    const ByteView channel = view(message.at(2).bytes);
    const size_t end = channel.find("__:");
    if (end == ByteView::npos || !(channel.starts_with(byEvent) || channel.starts_with(byKey)))
        return std::nullopt;

    KeyEvent event{.event = toBytes(channel.substr(end + 3)), .key = message.at(3).bytes};
    const auto read = std::from_chars(channel.data() + byEvent.size(), channel.data() + end, event.database);
    if (read.ec != std::errc() || read.ptr != channel.data() + end)
        return std::nullopt;
    if (channel.starts_with(byKey))
        std::swap(event.event, event.key);
    return event;
}

} // namespace keyscope
