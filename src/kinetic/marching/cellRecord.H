// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "marching/Flow.H"
#include "marching/Solver.H"

namespace ugks
{

//- The state of a cell record, which checkpoints store as it is:
//    0      rho
//    1-3    rho U
//    4-6    rho E, rho Erot, rho Evib
//    7-9    qTr
//    10-12  qRot
//    13     the weight a of the pending collision. The distribution is
//           (values + a equilibrium)/(1 + a).
using RecordState = decltype(Solver::CellRecord::state);

inline RecordState packCell(const Cell& cell)
{
    const Conserved& Q = cell.Q;
    const Vec3& qTr = cell.state.qTr;
    const Vec3& qRot = cell.state.qRot;
    return {Q.rho,  Q.momentum[0], Q.momentum[1], Q.momentum[2], Q.energy, Q.rot,   Q.vib,
            qTr[0], qTr[1],        qTr[2],        qRot[0],       qRot[1],  qRot[2], cell.pending};
}

inline Conserved conservedOf(const RecordState& record)
{
    return {record[0], {record[1], record[2], record[3]}, record[4], record[5], record[6]};
}

inline Cell unpackCell(const Flow& flow, const RecordState& record)
{
    Cell cell{conservedOf(record), {}, record[13]};
    cell.state = stateOf(flow.problem.gas, flow.madePhysical(cell.Q));
    cell.state.qTr = {record[7], record[8], record[9]};
    cell.state.qRot = {record[10], record[11], record[12]};
    return cell;
}

} // namespace ugks
