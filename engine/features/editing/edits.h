#pragma once

#include "engine/storage/trash/edit.h"

namespace keyscope {

// The edits that can be asked for. An `element` is one that was read from the key, as it was then. In a new
// one, the name is a field, a member or an id, and the value is a value or a score.

Edit changeString(const KeyRef& key, const Bytes& before, const Bytes& after);
Edit changeRange(const KeyRef& key, qint64 offset, const Bytes& before, const Bytes& after);
Edit changeDocument(const KeyRef& key, const Bytes& path, const Bytes& before, const Bytes& after);
/// The type Module makes a JSON document.
Edit createKey(const KeyRef& key, KeyType type, const Element& first, std::optional<Millis> ttl);

/// A list takes it at its end.
Edit addElement(const KeyRef& key, KeyType type, const Element& added);
/// `place` holds what will stand on each side of it.
Edit insertIntoList(const KeyRef& key, qint64 index, const ListPlace& place, const Bytes& value);
/// A field's value, a list's element, an array's cell or a member's score.
Edit changeElement(const KeyRef& key, KeyType type, const Element& element, const ListPlace& place,
                   const Bytes& value);
Edit changeAttributes(const KeyRef& key, const Bytes& element, const Bytes& before, const Bytes& after);
/// A list gives up one element at a time.
Edit removeElements(const KeyRef& key, KeyType type, const std::vector<Element>& elements,
                    const ListPlace& place = {});
Edit renameElement(const KeyRef& key, KeyType type, const Bytes& name, const Bytes& newName);
/// No duration removes the expiry.
Edit expireField(const KeyRef& key, const Bytes& field, std::optional<Millis> ttl);

Edit createGroup(const KeyRef& key, const Bytes& group, const Bytes& lastId);
Edit moveGroup(const KeyRef& key, const Bytes& group, const Bytes& lastId);
Edit removeGroup(const KeyRef& key, const Bytes& group);
Edit createConsumer(const KeyRef& key, const Bytes& group, const Bytes& consumer);
Edit removeConsumer(const KeyRef& key, const Bytes& group, const Bytes& consumer);
Edit acknowledge(const KeyRef& key, const Bytes& group, const std::vector<Bytes>& ids);
Edit claim(const KeyRef& key, const Bytes& group, const std::vector<Bytes>& ids, const Bytes& consumer);

/// A name as it appears in a description.
QString shortName(const Bytes& name);

} // namespace keyscope
