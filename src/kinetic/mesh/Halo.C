// SPDX-License-Identifier: GPL-3.0-or-later

#include "mesh/Halo.H"

namespace ugks
{

Halo::Halo(const Mesh& mesh, const Communicator& communicator)
    : mesh_(mesh), communicator_(communicator)
{
    for (const Interface& interface : mesh.interfaces)
    {
        for (const int face : interface.faces)
        {
            faces_.push_back(face);
            owners_.push_back(mesh.faces[face].owner);
        }
    }
}

void Halo::exchange(const void* send, void* receive, std::size_t itemBytes) const
{
    std::vector<Communicator::Message> messages;
    std::size_t start = 0;
    for (const Interface& interface : mesh_.interfaces)
    {
        const std::size_t bytes = interface.faces.size() * itemBytes;
        if (bytes > 0)
        {
            messages.push_back({interface.rank, interface.tag,
                                static_cast<const std::byte*>(send) + start,
                                static_cast<std::byte*>(receive) + start, bytes});
        }
        start += bytes;
    }
    communicator_.exchange(messages);
}

} // namespace ugks
