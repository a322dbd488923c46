// The half of KeyTree that turns row numbers into names and back.

#include "engine/features/browse/key_tree.h"

namespace keyscope {

KeyTree::Position KeyTree::startOf(const RowId& id) const {
    const SplitName wanted = order().split(view(id.name));
    return m_store.partitionPoint([&](const SplitName& name) {
        return !(id.isFolder && name.bytes.starts_with(wanted.bytes)) && order().compare(name, wanted) < 0;
    });
}

KeyTree::Position KeyTree::endOf(ByteView folder) const {
    const SplitName prefix = order().split(folder);
    return m_store.partitionPoint([&](const SplitName& name) {
        return name.bytes.starts_with(folder) || order().compare(name, prefix) < 0;
    });
}

qint64 KeyTree::shownIn(ByteView folder) const {
    return m_store.countsBefore(endOf(folder)).shown -
           m_store.countsBefore(startOf({toBytes(folder), true})).shown;
}

std::vector<Bytes> KeyTree::foldersOf(const RowId& id) const {
    const SplitName name = order().split(view(id.name));
    std::vector<Bytes> folders;
    for (size_t end = 0; std::ssize(folders) < name.depth - (id.isFolder ? 1 : 0);) {
        end = order().folderEnd(name.bytes, end);
        folders.push_back(toBytes(name.bytes.substr(0, end)));
    }
    return folders;
}

RowId KeyTree::idAt(qint64 row) const {
    const auto [position, offset] = m_store.findRow(row);
    const SplitName name = position.name();
    const int level = position.slot().shared + offset;
    if (level == name.depth)
        return {toBytes(name.bytes), false};
    size_t end = 0;
    for (int passed = 0; passed <= level; ++passed)
        end = order().folderEnd(name.bytes, end);
    return {toBytes(name.bytes.substr(0, end)), true};
}

Row KeyTree::rowAt(qint64 row) const {
    Row result{.id = idAt(row)};
    const ByteView name = view(result.id.name);
    const auto folders = foldersOf(result.id);
    result.depth = static_cast<int>(folders.size());
    ByteView label = name.substr(folders.empty() ? 0 : static_cast<size_t>(folders.back().size()));
    if (result.id.isFolder) {
        label.remove_suffix(order().separator().size());
        result.expanded = m_expansion.isOpen(name);
        result.keyCount = shownIn(name);
    }
    result.label = toBytes(label);
    return result;
}

RowSource::Place KeyTree::locate(const RowId& id) const {
    const Position position = KeyStore::shownFrom(startOf(id));
    const qint64 rowsBefore = m_store.countsBefore(position).rows;
    if (!position || !(id.isFolder ? position.name().bytes.starts_with(view(id.name))
                                   : position.name().bytes == view(id.name)))
        return {rowsBefore, false};

    const int level = order().split(view(id.name)).depth - (id.isFolder ? 1 : 0);
    const KeyStore::Appearance appearance = position.appearance();
    // Inside a collapsed folder that began earlier, that folder is the row before.
    const int offset = std::max(std::min<int>(level, appearance.open) - appearance.shared, -1);
    return {rowsBefore + offset, level <= appearance.open && offset >= 0};
}

} // namespace keyscope
