#pragma once

#include "engine/base/glob.h"
#include "engine/features/analysis/analysis.h"
#include "engine/keyspace/key_selection.h"

#include <map>
#include <unordered_map>

namespace keyscope {

/// Sums keys by the parts of their names, with ids folded. It stays small whatever the names are: where a
/// folder gets too many children, the minor ones and all new ones become its child *.
class PrefixTree {
public:
    static constexpr int mostParts = 8;
    static constexpr size_t mostSubfolders = 400;
    static constexpr size_t mostLeaves = 100;
    static constexpr size_t mostNodes = 20'000;

    explicit PrefixTree(Bytes separator) : m_separator(std::move(separator)) {}

    void add(ByteView name, KeyType type, qint64 bytes, bool expires);
    std::vector<PrefixRow> rows() const;

private:
    struct Node;

    struct Children {
        std::unordered_map<std::string, std::unique_ptr<Node>> byPart;
        bool crowded = false;
    };

    struct Node {
        Tally total;
        Tally lasting;
        std::array<qint64, keyTypeCount> weightOfType{};
        /// The leaves and the folders.
        std::array<Children, 2> children;
    };

    Node& childOf(Node& parent, bool isFolder, qint64 bytes);
    Node& restOf(Children& children, bool isFolder);
    void foldMinor(Node& parent, bool isFolder);
    void merge(Node& into, Node& from);
    void appendRows(const Node& node, PrefixRow row, std::vector<PrefixRow>& rows) const;
    std::string restPart(bool isFolder) const {
        return '*' + std::string(isFolder ? view(m_escapedSeparator) : "");
    }

    Bytes m_separator;
    Bytes m_escapedSeparator = escapeGlob(view(m_separator));
    Node m_root;
    size_t m_nodes = 0;
    std::string m_part;
};

/// Finds the row that has counted a name.
class PrefixRows {
public:
    explicit PrefixRows(const Analysis& analysis);
    /// None if no key like it was there.
    std::optional<int> rowOf(ByteView name) const;

private:
    Bytes m_separator;
    /// By parent, whether it is a folder, and part. No part stands for the row that holds the rest.
    std::map<std::tuple<int, bool, std::optional<std::string>>, int> m_rows;
};

/// The very keys that a row counts, and those that have come to be like them. Its glob alone would match
/// more.
KeySelection keysOfPrefix(const Analysis& analysis, int row);

} // namespace keyscope
