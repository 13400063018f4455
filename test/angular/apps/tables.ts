import { ScrollingModule } from '@angular/cdk/scrolling';
import { ChangeDetectionStrategy, Component, signal } from '@angular/core';
import { MatTableModule } from '@angular/material/table';
import { filter, KnifeSubject, sort } from 'rxjs-knife';
import { dataSource } from 'rxjs-knife/angular';

interface Row {
  readonly id: number;
  readonly name: string;
}

function subjectOf(length: number, name: string): KnifeSubject<Row> {
  const initial = Array.from({ length }, (_, id) => ({ id, name }));
  return new KnifeSubject<Row>({ initial, key: (row) => row.id, rewind: 'steps' });
}

@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [MatTableModule, ScrollingModule],
  styles: 'cdk-virtual-scroll-viewport { height: 200px } p, tr.mat-mdc-row { height: 20px; margin: 0; font-size: 9px }',
  template: `
    <cdk-virtual-scroll-viewport id="list" itemSize="20">
      <p class="row" *cdkVirtualFor="let row of shown(); trackBy: byId">{{ row.id }} {{ row.name }}</p>
    </cdk-virtual-scroll-viewport>

    <cdk-virtual-scroll-viewport id="virtual-table" itemSize="20">
      <table mat-table [dataSource]="shown()" [trackBy]="byId">
        <ng-container matColumnDef="row">
          <td mat-cell class="row" *matCellDef="let row">{{ row.id }} {{ row.name }}</td>
        </ng-container>
        <tr mat-row *matRowDef="let row; columns: ['row']"></tr>
      </table>
    </cdk-virtual-scroll-viewport>

    <table id="table" mat-table [dataSource]="fewRows" [trackBy]="byId">
      <ng-container matColumnDef="row">
        <td mat-cell class="row" *matCellDef="let row">{{ row.id }} {{ row.name }}</td>
      </ng-container>
      <tr mat-row *matRowDef="let row; columns: ['row']"></tr>
    </table>
  `,
})
export class Tables {
  readonly many = subjectOf(10_000, 'old');
  readonly below = this.many.control('below', (limit: number) => filter((row) => row.id < limit));
  readonly reverse = this.many.control('reverse', (reverse: boolean) => sort((row) => row.id, { reverse }));
  readonly shown = signal(dataSource(this.many));
  readonly otherRows = dataSource(subjectOf(10_000, 'other'));
  readonly few = subjectOf(3, 'old');
  readonly fewRows = dataSource(this.few);
  readonly byId = (_: number, row: Row): number => row.id;
}
